package org.clockhand.testbench.cosim.bench;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.clockhand.model.spec.Sizes;

/** The payload of each beat of an item, as it lies in the record. */
public final class Beats {
  final long[] words;
  private final ChannelPins channel;
  private final int count;

  public Beats(ChannelPins channel, int count) {
    this.channel = channel;
    this.count = count;
    words = new long[count * channel.words()];
  }

  /** With the bytes of every lane, and {@code tlast}. */
  static Beats ofFrame(ChannelPins channel, int count, byte[] lanes) {
    int width = lanes.length / count;
    int stride = Sizes.ceilDiv(width, Long.BYTES);
    byte[] aligned = width % Long.BYTES == 0 ? lanes : new byte[count * stride * Long.BYTES];
    for (int beat = 0; beat < count && width % Long.BYTES != 0; beat++) {
      System.arraycopy(lanes, beat * width, aligned, beat * stride * Long.BYTES, width);
    }
    long[] data = new long[count * stride];
    ByteBuffer.wrap(aligned).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(data);
    long[] last = new long[count];
    last[count - 1] = 1;
    return new Beats(channel, count)
        .set(BenchPorts.STREAM_BEAT.data().name(), data)
        .set(BenchPorts.STREAM_BEAT.last().name(), last);
  }

  /**
   * Each beat has as many of the values as the others, its lowest bits first. Does nothing if the
   * channel lacks that field.
   */
  public Beats set(String name, long... values) {
    ChannelPins.PlacedField field = channel.fields().get(name);
    int given = values.length / count;
    for (int word = 0; field != null && word < given && word * Long.SIZE < field.bits(); word++) {
      long mask = Sizes.mask(Math.min(Long.SIZE, field.bits() - word * Long.SIZE));
      for (int beat = 0; beat < count; beat++) {
        words[beat * channel.words() + field.offset() + word] = values[beat * given + word] & mask;
      }
    }
    return this;
  }
}
