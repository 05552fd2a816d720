package org.clockhand.model.trace;

import java.util.OptionalLong;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.workload.Workload;
import org.clockhand.model.workload.WorkloadRun;
import org.jspecify.annotations.Nullable;

/** A workload's requests, made as they are read. */
final class WorkloadStream implements RequestStream {
  private final Workload workload;
  private final WorkloadRun traffic;
  private long asked;

  WorkloadStream(Workload workload) {
    this.workload = workload;
    traffic = workload.start();
  }

  @Override
  public void append(RequestBatch batch, int count) {
    asked += count;
    boolean stamped = (batch.wantsTimes() || batch.wantsSessions()) && workload.hasSessions();
    for (int i = 0; i < count && traffic.advance(); i++) {
      batch.add(traffic.op(), traffic.key());
      if (stamped) {
        batch.setTime(traffic.time());
        batch.setSession(traffic.session());
      }
    }
  }

  @Override
  public boolean mayRemove() {
    return workload.hasRemovals();
  }

  @Override
  public OptionalLong length() {
    return OptionalLong.of((long) workload.requests());
  }

  @Override
  public double progress() {
    return Math.min(1, asked / workload.requests());
  }

  @Override
  public @Nullable ChunkLayout chunkLayout() {
    return workload.chunkLayout();
  }
}
