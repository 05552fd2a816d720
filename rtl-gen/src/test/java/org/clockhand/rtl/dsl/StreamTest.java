package org.clockhand.rtl.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.clockhand.rtl.hdl.RegisterStage;
import org.clockhand.rtl.hdl.Simulator;
import org.clockhand.rtl.hdl.SkidBuffer;
import org.clockhand.rtl.hdl.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamTest {
  private static final List<Stream.Field> FIELDS =
      List.of(new Stream.Field("odd", 1), new Stream.Field("count", 16));

  private final Blank top = new Blank();
  private final Stream in = Stream.input(top, "in", FIELDS);
  private final Stream out = Stream.output(top, "out", FIELDS);

  @ParameterizedTest
  @CsvSource({"0.0, 999", "0.5, 300"})
  void itemsArriveOnceAndInOrder(double stall, int atLeast) {
    Stream middle = Stream.wires(top, "middle", FIELDS);
    SkidBuffer.after(top, "skid", in).connectTo(middle);
    RegisterStage.after(top, "stage", middle).connectTo(out);
    List.of(in, middle, out).forEach(stream -> stream.assertHandshake(top));
    Simulator simulator = new Simulator(top);

    Random random = new Random(1);
    int sent = 0;
    int received = 0;
    boolean waiting = false;
    for (int cycle = 0; cycle < 1000; cycle++) {
      simulator.poke(in.valid(), waiting || random.nextDouble() >= stall);
      simulator.poke(in.field("count"), sent).poke(in.field("odd"), sent % 2);
      simulator.poke(out.ready(), random.nextDouble() >= stall);
      if (simulator.isSet(out.fire())) {
        assertThat(simulator.peek(out.field("odd"))).isEqualTo(received % 2);
        assertThat(simulator.peek(out.field("count"))).isEqualTo(received++);
      }
      sent += (int) simulator.peek(in.fire());
      waiting = simulator.isSet(in.stalled());
      simulator.tick();
    }
    assertThat(received).isGreaterThanOrEqualTo(atLeast).isBetween(sent - 2, sent);
  }

  @Test
  void skidBufferIsReadyForOneItemAfterItsReceiverStalls() {
    SkidBuffer.after(top, "skid", in).connectTo(out);
    Simulator simulator = new Simulator(top).poke(in.valid(), true);
    assertThat(simulator.isSet(in.ready())).isTrue();
    simulator.tick();
    assertThat(simulator.poke(out.ready(), true).isSet(in.ready())).isFalse();
  }

  @Test
  void handshakeCheckCatchesAWithdrawnOrChangedItem() {
    in.connectTo(out);
    in.assertHandshake(top);
    Simulator simulator = new Simulator(top);
    simulator.poke(in.valid(), true).tick();

    assertThatThrownBy(simulator.poke(in.valid(), false)::tick)
        .hasMessageContaining("in_valid_holds");
    assertThatThrownBy(simulator.poke(in.valid(), true).poke(in.field("count"), 1)::tick)
        .hasMessageContaining("in_payload_holds");
  }
}
