package org.clockhand.studies.benchmark;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.PacketSizes;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.ndn.ContentStoreCosim;
import org.clockhand.testbench.ndn.ContentStoreCounts;

/**
 * The rates of one content store, from co-simulation with no stalls. Each is of the second half of
 * a run, when the tables are full. Every packet comes in an LpPacket with a PitToken of 8 bytes.
 */
record StoreRates(EngineSpec store, int memoryLatency) {
  static final int NAME_BYTES = 60;
  private static final int DATA_BYTES = 1_400;

  /** Each half of a run has so many requests, and so twice as many as fill a table. */
  private static final int REQUESTS = 2_048;

  /** The first bytes of an IPv4 header. */
  private static final byte[] FOREIGN = {0x45};

  /** Each Interest has a new name. */
  double cyclesPerMiss(int nameBytes) {
    Source lookups = newNames(2 * REQUESTS);
    Function<Integer, Traffic> first = count -> packets(lookups.limit(count), nameBytes);
    return (double) (run(first.apply(2 * REQUESTS)).cycles() - run(first.apply(REQUESTS)).cycles())
        / REQUESTS;
  }

  static Source newNames(int lookups) {
    Op[] ops = new Op[lookups];
    Arrays.fill(ops, Op.LOOKUP);
    return Source.of(ops, LongStream.range(0, lookups).toArray());
  }

  /** Each Interest misses. Its Data comes after so many further Interests. */
  double busyWithData(int later) {
    return busy(
        count ->
            delayingData(packets(Source.workload("scan:requests=" + count), NAME_BYTES), later));
  }

  /** Each Interest hits. */
  double busyWithReplies() {
    return busy(count -> packets(Source.workload("loop:items=512:requests=" + count), NAME_BYTES));
  }

  /** Requests spread evenly over more names than fit, and a miss is followed by its Data. */
  double busyAt(double hitRatio) {
    long names = Math.round(store.entries() / hitRatio);
    return busy(
        count ->
            packets(
                Source.workload("uniform:items=" + names + ":requests=" + 2 * count), NAME_BYTES));
  }

  /** The lesser share, of frames that have one beat and frames of 1,500 bytes. */
  double busyWithForeignFrames() {
    int beatBytes = store.contentStore().beatBytes();
    return IntStream.of(beatBytes, 1_500)
        .mapToObj(bytes -> Frame.of(0, Arrays.copyOf(FOREIGN, bytes), 0, beatBytes))
        .mapToDouble(frame -> busy(count -> Traffic.frames(Collections.nCopies(count, frame))))
        .min()
        .orElseThrow();
  }

  /** The share of cycles in which the busiest stream moves a beat. */
  private double busy(Function<Integer, Traffic> first) {
    ContentStoreCounts half = run(first.apply(REQUESTS));
    ContentStoreCounts whole = run(first.apply(2 * REQUESTS));
    long beats = Math.max(whole.inBeats() - half.inBeats(), whole.replyBeats() - half.replyBeats());
    return (double) beats / (whole.cycles() - half.cycles());
  }

  private Traffic packets(Source requests, int nameBytes) {

    Traffic bare = Traffic.of(requests, PacketSizes.of(nameBytes, DATA_BYTES));
    return (spec, seed) -> {
      FrameStream<Frame> frames = bare.open(spec, seed);
      return answered -> frames.next(answered).map(StoreRates::withToken);
    };
  }

  private static Traffic delayingData(Traffic prompt, int later) {
    return (spec, seed) -> {
      FrameStream<Frame> frames = prompt.open(spec, seed);
      Deque<Frame> held = new ArrayDeque<>();
      return answered -> {
        for (var next = frames.next(false); next.isPresent(); next = frames.next(false)) {
          Frame frame = next.get();
          if (Packet.parse(frame.bytes()) instanceof Packet.Interest) {
            return next;
          }
          held.add(frame);
          if (held.size() > later) {
            return Optional.of(
                new Frame(frame.millis(), held.remove().lanes(), frame.keep(), frame.user()));
          }
        }
        return Optional.empty();
      };
    };
  }

  private static Frame withToken(Frame bare) {
    byte[] packet =
        Tlv.element(
            Tlv.LP_PACKET,
            Tlv.element(Tlv.PIT_TOKEN, Tlv.integer(bare.millis(), Long.BYTES)),
            Tlv.element(Tlv.FRAGMENT, bare.bytes()));
    return Frame.of(bare.millis(), packet, bare.user()[0], bare.beatBytes());
  }

  private ContentStoreCounts run(Traffic traffic) {
    ContentStoreCosim cosim = ContentStoreCosim.of(store);
    if (store.contentStore().payload() == Payload.AXI) {
      cosim.memoryLatency(memoryLatency);
    }
    return cosim.run(traffic).assertPassed().counts();
  }
}
