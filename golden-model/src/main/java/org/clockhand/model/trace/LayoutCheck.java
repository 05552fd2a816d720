package org.clockhand.model.trace;

import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicySpec;

/** Looks after every batch, because a trace shows its layout only with its first name. */
final class LayoutCheck extends ForwardingStream {
  private final String sourceName;
  private final PolicySpec policy;
  private final ChunkLayout expected;

  LayoutCheck(RequestStream inner, String sourceName, PolicySpec policy, ChunkLayout expected) {
    super(inner);
    this.sourceName = sourceName;
    this.policy = policy;
    this.expected = expected;
  }

  @Override
  public void append(RequestBatch batch, int count) {
    inner.append(batch, count);
    ChunkLayout found = inner.chunkLayout();
    if (found != null && !found.equals(expected)) {
      throw new InputException(
          ("%s has %d chunk bits, but %s takes %d. Give both the same number, below the key width:"
                  + " chunk-bits=N for a policy or a workload, and --chunk-bits N for a trace.")
              .formatted(sourceName, found.bits(), policy, expected.bits()));
    }
  }
}
