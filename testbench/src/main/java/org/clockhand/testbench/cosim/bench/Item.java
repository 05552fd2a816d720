package org.clockhand.testbench.cosim.bench;

import java.math.BigInteger;
import java.util.Map;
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
            beats.set(
                channel.field(name).name(),
                (beat, word) -> number.shiftRight(word * Long.SIZE).longValue());
          });
      return beats;
    };
  }

  /** These bytes in as few beats of an AXI4-Stream as hold them, with 0 in the spare lanes. */
  static Item frame(byte[] bytes) {
    return channel -> {
      AxiStream.Beat names = Wiring.STREAM_BEAT;
      int lanes = channel.field(names.data().name()).bits() / Byte.SIZE;
      return Beats.ofFrame(channel, Math.max(1, Sizes.ceilDiv(bytes.length, lanes)), bytes)
          .set(
              names.keep().name(),
              (beat, word) ->
                  Sizes.mask(
                      Math.max(
                          0, Math.min(Long.SIZE, bytes.length - beat * lanes - word * Long.SIZE))));
    };
  }

  /** A frame with the bytes of all its lanes, and each beat's {@code tkeep} and {@code tuser}. */
  static Item frame(byte[] lanes, long[] keep, long[] user) {
    return channel ->
        Beats.ofFrame(channel, keep.length, lanes)
            .set(Wiring.STREAM_BEAT.keep().name(), (beat, word) -> word == 0 ? keep[beat] : 0)
            .set(Wiring.STREAM_BEAT.user().name(), (beat, word) -> word == 0 ? user[beat] : 0);
  }
}
