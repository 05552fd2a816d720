package org.clockhand.model.trace;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.workload.Workload;
import org.jspecify.annotations.Nullable;

/** A sequence of requests. Every {@link #open} starts it from the beginning. */
public final class Source {
  private final String name;
  private final boolean reopenable;
  private final Supplier<RequestStream> opener;
  private final @Nullable Path file;

  private Source(
      String name, boolean reopenable, Supplier<RequestStream> opener, @Nullable Path file) {
    this.file = file;
    this.name = name;
    this.reopenable = reopenable;
    this.opener = opener;
  }

  /** A trace file whose format is detected. */
  public static Source file(Path file) {
    return file(file, TraceOptions.DETECT);
  }

  /** A trace file, which must exist. It may be compressed. */
  public static Source file(Path file, TraceOptions options) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new InputException(
          "The trace %s %s. Give the path of a file."
              .formatted(file, Files.exists(file) ? "is a folder" : "does not exist"));
    }
    String name = file.toString();
    Supplier<RequestStream> opener = () -> TraceStream.open(file, options);
    return Files.isRegularFile(file) ? new Source(name, true, opener, file) : once(name, opener);
  }

  /** A trace that arrives on {@code in}, such as standard input. The stream is left open. */
  public static Source stream(String name, InputStream in, TraceOptions options) {
    return once(name, () -> TraceStream.open(name, CloseShieldInputStream.wrap(in), options));
  }

  private static Source once(String name, Supplier<RequestStream> opener) {
    var opened = new AtomicBoolean();
    return new Source(
        name,
        false,
        () -> {
          if (opened.getAndSet(true)) {
            throw new InputException(name + " can be read only once. Save it as a file first.");
          }
          return opener.get();
        },
        null);
  }

  /** A synthetic workload, such as {@code zipf:alpha=1.0:items=300000:requests=3000000}. */
  public static Source workload(String text) {
    Workload workload = Workload.parse(text);
    return of(text, () -> new WorkloadStream(workload));
  }

  /** An access to each of these keys. */
  public static Source of(long... keys) {
    long[] copy = keys.clone();
    return of(keys.length + " requests", () -> new ArrayStream(copy, null));
  }

  /** These operations, each on the key at the same index. */
  public static Source of(Op[] ops, long[] keys) {
    if (ops.length != keys.length) {
      throw new InputException(
          "There are %d operations for %d keys. Give one for each."
              .formatted(ops.length, keys.length));
    }
    long[] keyCopy = keys.clone();
    Op[] opCopy = ops.clone();
    return of(keys.length + " requests", () -> new ArrayStream(keyCopy, opCopy));
  }

  /** Requests from your own code; {@code opener} gives the same requests every time. */
  public static Source of(String name, Supplier<RequestStream> opener) {
    return new Source(name, true, opener, null);
  }

  /** What to call it in reports: the path or the workload as it was typed. */
  public String name() {
    return name;
  }

  /** Whether it can be opened more than once. Standard input and pipes cannot. */
  public boolean reopenable() {
    return reopenable;
  }

  /** Throws {@link InputException} if writing {@code output} would replace this trace's file. */
  public void requireApartFrom(Path output) {
    if (file != null && WholeFile.wouldReplace(output, file)) {
      throw new InputException(output + " is the trace that is being read. Write to another file.");
    }
  }

  public RequestStream open() {
    return opener.get();
  }

  /** Its first {@code requests} requests. Nothing after them is parsed. */
  public Source limit(long requests) {
    if (requests < 1) {
      throw new InputException("A limit of " + requests + " leaves no requests. Choose 1 or more.");
    }
    return new Source(name, reopenable, () -> new LimitedStream(open(), requests), file);
  }

  /**
   * The same requests with keys of at most {@code keyBits} bits. A key that fits stays as it is; a
   * wider one is folded by a hash, and the first that is gives {@code warn} a message.
   */
  public Source folded(int keyBits, Consumer<String> warn) {
    return folded(keyBits, new ChunkLayout(0), warn);
  }

  /** The same, but only the object is folded, and the chunk number stays. */
  public Source folded(int keyBits, ChunkLayout kept, Consumer<String> warn) {
    if (keyBits >= Long.SIZE) {
      return this;
    }
    var folder = new KeyFolder(name, keyBits, kept, warn, new AtomicBoolean());
    return new Source(name, reopenable, () -> folder.fold(open()), file);
  }

  /** The same requests, but it is an error if their chunk bits turn out not to be the policy's. */
  public Source checkedFor(PolicySpec policy) {
    return checkedFor(policy, warning -> {});
  }

  /** The same, with a warning if they are not known to have chunks at all. */
  public Source checkedFor(PolicySpec policy, Consumer<String> warn) {
    return checkedFor(policy, policy.chunkLayout(), warn);
  }

  /** The same requests, checked and folded for an engine's chunk bits and key width. */
  public Source fittedTo(EngineSpec engine, Consumer<String> warn) {
    ChunkLayout layout = engine.chunkLayout();
    return checkedFor(engine.policy(), layout, warn).folded(engine.keyBits(), layout, warn);
  }

  private Source checkedFor(PolicySpec policy, ChunkLayout expected, Consumer<String> warn) {
    var check = new ChunkBitsCheck(name, policy, expected, warn, new AtomicBoolean());
    return policy.knowsChunks()
        ? new Source(name, reopenable, () -> check.watch(open()), file)
        : this;
  }

  @Override
  public String toString() {
    return name;
  }
}
