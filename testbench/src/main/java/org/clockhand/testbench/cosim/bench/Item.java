package org.clockhand.testbench.cosim.bench;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.AxiStream;

/** What goes over a channel in one piece: a frame, or a single beat. */
@FunctionalInterface
public interface Item {
  Beats on(ChannelPins channel);

  /** One beat. A field is named as in its bundle, is cut to its width, and is 0 unless given. */
  static Item of(Map<String, ? extends Number> fields) {
    return channel -> {
      Beats beats = new Beats(channel, 1);
      fields.forEach(
          (name, value) -> {
            BigInteger number =
                value instanceof BigInteger wide ? wide : BigInteger.valueOf(value.longValue());
            long[] words = new long[channel.words()];
            Arrays.setAll(words, word -> number.shiftRight(word * Long.SIZE).longValue());
            beats.set(channel.field(name).name(), words);
          });
      return beats;
    };
  }

  /** These bytes in as few beats of an AXI4-Stream as hold them, with 0 in the spare lanes. */
  static Item frame(byte[] bytes) {
    return channel -> {
      AxiStream.Beat names = BenchPorts.STREAM_BEAT;
      int lanes = channel.field(names.data().name()).bits() / Byte.SIZE;
      int count = Math.max(1, Sizes.ceilDiv(bytes.length, lanes));
      int stride = Sizes.ceilDiv(lanes, Long.SIZE);
      BitSet keep = new BitSet();
      IntStream.range(0, bytes.length)
          .forEach(i -> keep.set(i / lanes * stride * Long.SIZE + i % lanes));
      return Beats.ofFrame(channel, count, Arrays.copyOf(bytes, count * lanes))
          .set(names.keep().name(), Arrays.copyOf(keep.toLongArray(), count * stride));
    };
  }

  /** A frame with the bytes of all its lanes, and each beat's {@code tkeep} and {@code tuser}. */
  static Item frame(byte[] lanes, long[] keep, long[] user) {
    return channel ->
        Beats.ofFrame(channel, keep.length, lanes)
            .set(BenchPorts.STREAM_BEAT.keep().name(), keep)
            .set(BenchPorts.STREAM_BEAT.user().name(), user);
  }
}
