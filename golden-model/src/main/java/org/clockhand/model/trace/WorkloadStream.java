package org.clockhand.model.trace;

import org.clockhand.model.workload.Traffic;
import org.clockhand.model.workload.Workload;

/** A workload's requests, made as they are read. */
final class WorkloadStream implements RequestStream {
  private final Traffic traffic;

  WorkloadStream(Workload workload) {
    traffic = workload.start();
  }

  @Override
  public void append(RequestBatch batch, int count) {
    for (int i = 0; i < count && traffic.advance(); i++) {
      batch.add(traffic.op(), traffic.key());
    }
  }
}
