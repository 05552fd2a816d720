package org.clockhand.model.trace;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.workload.Workload;

/** A sequence of requests. Every {@link #open} starts it from the beginning. */
public final class Source {
  private final String name;
  private final boolean reopenable;
  private final Supplier<RequestStream> opener;

  private Source(String name, boolean reopenable, Supplier<RequestStream> opener) {
    this.name = name;
    this.reopenable = reopenable;
    this.opener = opener;
  }

  /** A synthetic workload, such as {@code zipf:alpha=1.0:items=300000:requests=3000000}. */
  public static Source workload(String text) {
    Workload workload = Workload.parse(text);
    return new Source(text, true, () -> new WorkloadStream(workload));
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
    return new Source(name, true, opener);
  }

  /** What to call it in reports: the path or the workload as it was typed. */
  public String name() {
    return name;
  }

  /** Whether it can be opened more than once. Standard input and pipes cannot. */
  public boolean reopenable() {
    return reopenable;
  }

  public RequestStream open() {
    return opener.get();
  }

  /** Its first {@code requests} requests. Nothing after them is parsed. */
  public Source limit(long requests) {
    if (requests < 1) {
      throw new InputException("A limit of " + requests + " leaves no requests. Choose 1 or more.");
    }
    return new Source(name, reopenable, () -> new LimitedStream(open(), requests));
  }

  /**
   * The same requests with keys of at most {@code keyBits} bits. A key that fits stays as it is; a
   * wider one is folded by a hash, and the first that is gives {@code warn} a message.
   */
  public Source folded(int keyBits, Consumer<String> warn) {
    if (keyBits >= Long.SIZE) {
      return this;
    }
    var folder = new KeyFolder(name, keyBits, warn);
    return new Source(name, reopenable, () -> folder.fold(open()));
  }

  @Override
  public String toString() {
    return name;
  }
}
