package org.clockhand.testbench.cosim.bench;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.clockhand.model.spec.Sizes;

/** The payload of each beat of an item, as it lies in the record. */
public final class Beats {
  /** A field's value in each beat, 64 bits at a time from the lowest. */
  @FunctionalInterface
  public interface Column {
    long at(int beat, int word);
  }

  final ByteBuffer bytes;
  private final ChannelPins channel;
  private final int count;

  public Beats(ChannelPins channel, int count) {
    this.channel = channel;
    this.count = count;
    bytes = ByteBuffer.allocate(count * channel.words() * Long.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** With the data, which may end before the last beat does, and {@code tlast}. */
  static Beats ofFrame(ChannelPins channel, int count, byte[] data) {
    Beats beats = new Beats(channel, count);
    ChannelPins.PlacedField field = channel.field(Wiring.STREAM_BEAT.data().name());
    int lanes = field.bits() / Byte.SIZE;
    for (int beat = 0; beat < count; beat++) {
      int length = Math.min(lanes, data.length - beat * lanes);
      beats.bytes.put(beats.index(beat, field.offset()), data, beat * lanes, length);
    }
    return beats.set(Wiring.STREAM_BEAT.last().name(), (beat, word) -> beat == count - 1 ? 1 : 0);
  }

  /** Does nothing if the channel lacks that field. */
  public Beats set(String name, Column values) {
    ChannelPins.PlacedField field = channel.fields().get(name);
    for (int word = 0; field != null && word * Long.SIZE < field.bits(); word++) {
      long mask = Sizes.mask(Math.min(Long.SIZE, field.bits() - word * Long.SIZE));
      for (int beat = 0; beat < count; beat++) {
        bytes.putLong(index(beat, field.offset() + word), values.at(beat, word) & mask);
      }
    }
    return this;
  }

  private int index(int beat, int word) {
    return (beat * channel.words() + word) * Long.BYTES;
  }
}
