package org.clockhand.testbench.ndn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.PacketSizes;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.PartHardware;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The data sheet's rate and longest stall, against the Verilog. */
class ContentStoreSpeedTest {
  private static final int LATENCY = 40;
  private static final int INTERESTS = 400;

  /** Other tests build these too. */
  static List<EngineSpec> stores() {
    return List.of(
        ContentStoreCosimTest.USUAL, ContentStoreCosimTest.COLLIDING, ContentStoreCosimTest.WIDEST);
  }

  private static String stated(EngineSpec store, String pattern) {
    Matcher figure = Pattern.compile(pattern).matcher(PartHardware.of(store.part()).remarks(store));
    assertThat(figure.find()).isTrue();
    return figure.group(1).replace(",", "");
  }

  private static ContentStoreCounts run(EngineSpec store, Traffic traffic) {
    ContentStoreCosim cosim = ContentStoreCosim.of(ContentStoreCosimTest.strict(store));
    if (store.contentStore().payload() == Payload.AXI) {
      cosim.memoryLatency(LATENCY);
    }
    return cosim.run(traffic).assertPassed().counts();
  }

  private static long cyclesOfMisses(EngineSpec store, int count, int nameBytes) {
    Op[] ops = new Op[count];
    Arrays.fill(ops, Op.LOOKUP);
    Source lookups = Source.of(ops, LongStream.range(0, count).toArray());
    return run(store, Traffic.of(lookups, PacketSizes.of(nameBytes, 200))).cycles();
  }

  @ParameterizedTest
  @MethodSource("stores")
  @Tag("thorough")
  void theRateIsAboutTheStatedOne(EngineSpec store) {
    for (int nameBytes : List.of(60, 120)) {
      long cycles =
          cyclesOfMisses(store, 2 * INTERESTS, nameBytes)
              - cyclesOfMisses(store, INTERESTS, nameBytes);
      double stated = Double.parseDouble(stated(store, "([\\d.]+) with " + nameBytes));
      assertThat((double) cycles / INTERESTS).isBetween(0.8 * stated, 1.1 * stated);
    }
  }

  @ParameterizedTest
  @MethodSource("stores")
  @Tag("thorough")
  void theSlowestPacketsStallItForLessThanIsStated(EngineSpec store) {
    ContentStoreShape shape = store.contentStore();
    byte[][] components = new byte[(shape.maxPacketBytes() - 16) / 2][];
    Arrays.fill(components, Tlv.element(Tlv.GENERIC_COMPONENT));
    byte[] name = Tlv.element(Tlv.NAME, components);
    byte[] interest = Tlv.element(Tlv.INTEREST, name);
    byte[] data = Tlv.element(Tlv.DATA, name, ContentStoreCosimTest.SIGNATURE);
    // Each is followed by enough to fill the store, so that it is refused for all of its time.
    byte[] filler = new byte[4_096 * shape.beatBytes()];
    List<Frame> frames =
        Stream.of(interest, data, interest)
            .flatMap(packet -> Stream.of(packet, filler))
            .map(bytes -> Frame.of(0, bytes, 0, shape.beatBytes()))
            .toList();

    ContentStoreCounts counts = run(store, Traffic.frames(frames));

    assertThat(counts.hits()).isOne();
    long memory = shape.payload() == Payload.AXI ? 2 * LATENCY : 0;
    long stated = Long.parseLong(stated(store, "Any \\| ([\\d,]+)")) + memory;
    assertThat(counts.longestStall()).isBetween(stated / 8, stated);
  }
}
