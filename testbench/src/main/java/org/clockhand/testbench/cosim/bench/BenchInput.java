package org.clockhand.testbench.cosim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.clockhand.testbench.tool.Child;

/** A piece of the bench's standard input, as basics.h reads it. */
final class BenchInput {
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  BenchInput words(long... words) {
    room(words.length * Long.BYTES).asLongBuffer().put(words);
    buffer.position(size() + words.length * Long.BYTES);
    return this;
  }

  BenchInput kind(Enum<?> kind) {
    return words(kind.ordinal());
  }

  void flags(boolean... flags) {
    for (boolean flag : flags) {
      words(flag ? 1 : 0);
    }
  }

  BenchInput bytes(byte[] bytes) {
    words(bytes.length).room(bytes.length).put(bytes);
    return this;
  }

  BenchInput text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  BenchInput append(BenchInput more) {
    room(more.size()).put(more.buffer.array(), 0, more.size());
    return this;
  }

  int size() {
    return buffer.position();
  }

  int digest() {
    return buffer.slice(0, size()).hashCode();
  }

  /** Empties this. False if the bench no longer reads. */
  boolean sendTo(Child bench) {
    boolean heard = bench.send(buffer.array(), size());
    buffer.clear();
    return heard;
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer =
          ByteBuffer.allocate(2 * size() + bytes).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
