package org.clockhand.model.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;

/** Reads whole sources for tests. */
public final class Traces {
  /** Detects the format, and fails the test on a warning. */
  static final TraceOptions STRICT =
      TraceOptions.DETECT.withWarnings(
          message -> {
            throw new AssertionError("Unexpected warning: " + message);
          });

  private Traces() {}

  static Source source(byte[] bytes, TraceOptions options) {
    return Source.stream("t", new ByteArrayInputStream(bytes), options);
  }

  static long[] keys(String text) {
    return keys(text, STRICT);
  }

  static long[] keys(String text, TraceOptions options) {
    return keys(text.getBytes(UTF_8), options);
  }

  static long[] keys(byte[] bytes, TraceOptions options) {
    return keys(source(bytes, options));
  }

  public static long[] keys(Source source) {
    LongStream.Builder keys = LongStream.builder();
    try (RequestStream stream = source.open()) {
      for (var batch = new RequestBatch(1000); stream.next(batch); ) {
        for (int i = 0; i < batch.size(); i++) {
          keys.add(batch.key(i));
        }
      }
    }
    return keys.build().toArray();
  }

  /** Fills the batch with the source's first requests. */
  public static RequestBatch first(Source source, RequestBatch batch) {
    try (RequestStream stream = source.open()) {
      stream.next(batch);
      return batch;
    }
  }

  public static List<Op> ops(Source source) {
    List<Op> ops = new ArrayList<>();
    try (RequestStream stream = source.open()) {
      for (var batch = new RequestBatch(3); stream.next(batch); ) {
        for (int i = 0; i < batch.size(); i++) {
          ops.add(batch.op(i));
        }
      }
    }
    return ops;
  }

  static void assertRefused(String text, TraceOptions options, String... parts) {
    assertRefused(text.getBytes(UTF_8), options, parts);
  }

  static void assertRefused(byte[] bytes, TraceOptions options, String... parts) {
    assertThatThrownBy(() -> keys(bytes, options))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
