package org.clockhand.model.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.archive.Compression;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Reads whole sources for tests. */
public final class Traces {
  /** Detects the format, and fails the test on a warning. */
  public static final TraceOptions STRICT =
      TraceOptions.DETECT.withWarnings(
          message -> {
            throw new AssertionError("Unexpected warning: " + message);
          });

  /** For tests of the keys of a trace that warns. */
  public static final TraceOptions QUIET = STRICT.withWarnings(message -> {});

  private Traces() {}

  public static Source source(byte[] bytes, TraceOptions options) {
    return Source.stream("t", new ByteArrayInputStream(bytes), options);
  }

  public static long[] keys(String text) {
    return keys(text, STRICT);
  }

  public static long[] keys(String text, TraceOptions options) {
    return keys(text.getBytes(UTF_8), options);
  }

  public static long[] keys(byte[] bytes, TraceOptions options) {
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

  /** The one warning that reading the text gives. */
  public static String warning(String text, TraceOptions options) {
    return warning(text.getBytes(UTF_8), options);
  }

  public static String warning(byte[] bytes, TraceOptions options) {
    List<String> warnings = new ArrayList<>();
    keys(bytes, options.withWarnings(warnings::add));
    assertThat(warnings).hasSize(1);
    return warnings.get(0);
  }

  public static Reading reading(byte[] bytes, TraceOptions options) {
    return requireNonNull(TraceProfile.of(source(bytes, options)).reading());
  }

  public static double[] times(String text, TraceOptions options) {
    return times(text.getBytes(UTF_8), options);
  }

  public static double[] times(byte[] bytes, TraceOptions options) {
    RequestBatch batch = first(source(bytes, options), new RequestBatch().withTimes());
    assertThat(batch.hasTimes()).isTrue();
    return IntStream.range(0, batch.size()).mapToDouble(batch::time).toArray();
  }

  public static byte[] compress(Compression compression, byte[] plain) {
    var bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (compression) {
          case GZIP -> new GZIPOutputStream(bytes);
          case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
          case ZSTD -> new ZstdOutputStream(bytes).setChecksum(true);
          case BZIP2 -> new BZip2CompressorOutputStream(bytes);
          case NONE -> bytes;
        }) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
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

  public static void assertRefused(String text, TraceOptions options, String... parts) {
    assertRefused(text.getBytes(UTF_8), options, parts);
  }

  public static void assertRefused(byte[] bytes, TraceOptions options, String... parts) {
    assertThatThrownBy(() -> keys(bytes, options))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
