package org.clockhand.model.trace;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicySpec;
import org.jspecify.annotations.Nullable;

/** Holds a source's chunk bits against a policy's. {@code warned} is shared by all passes. */
record ChunkBitsCheck(
    String sourceName,
    PolicySpec policy,
    ChunkLayout expected,
    Consumer<String> warn,
    AtomicBoolean warned) {
  /** Looks after every batch, because a trace shows its layout only with its first name. */
  RequestStream watch(RequestStream stream) {
    return new ForwardingStream(stream) {
      @Override
      public void append(RequestBatch batch, int count) {
        int goal = batch.size() + count;
        inner.append(batch, count);
        check(inner.chunkLayout(), batch.size() < goal);
      }
    };
  }

  private void check(@Nullable ChunkLayout found, boolean ended) {
    if (found != null && !found.equals(expected)) {
      throw new InputException(
          ("%s has %d chunk bits, but %s takes %d. Give both the same number, below the key width:"
                  + " chunk-bits=N for a policy or a workload, and --chunk-bits N for a trace.")
              .formatted(sourceName, found.bits(), policy, expected.bits()));
    }
    if (found == null && ended && expected.bits() > 0 && !warned.getAndSet(true)) {
      warn.accept(
          ("%s names no chunks, so %s took the low %d bits of each key for one. Give a trace"
                  + " --chunk-bits if that is right, or else the policy chunk-bits=0.")
              .formatted(sourceName, policy, expected.bits()));
    }
  }
}
