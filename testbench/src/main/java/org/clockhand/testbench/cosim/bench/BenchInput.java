package org.clockhand.testbench.cosim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.clockhand.testbench.tool.Child;

/** A piece of the bench's standard input, as basics.h reads it. */
final class BenchInput extends ByteArrayOutputStream {
  BenchInput words(long... words) {
    ByteBuffer bytes = ByteBuffer.allocate(words.length * Long.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(words);
    writeBytes(bytes.array());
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
    words(bytes.length).writeBytes(bytes);
    return this;
  }

  BenchInput text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  BenchInput append(BenchInput more) {
    write(more.buf, 0, more.count);
    return this;
  }

  /** Empties this. False if the bench no longer reads. */
  boolean sendTo(Child bench) {
    boolean heard = bench.send(buf, count);
    reset();
    return heard;
  }
}
