package org.clockhand.model.timing.directory;

import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.clockhand.model.timing.Pins;

/**
 * An engine behind a key index. A request waits at the head of the look-up until it is answered.
 */
public abstract class IndexedFrame extends Frame {
  protected final IndexCells cells;
  protected final LookUpPipeline pipeline;

  /** The cycles after a response in which the policy takes no request. */
  protected int busyLeft;

  private int clearLeft;

  /** The index holds what stands above a key's {@code chunkBits}. */
  protected IndexedFrame(IndexShape shape, int chunkBits) {
    cells = new IndexCells(shape);
    pipeline = new LookUpPipeline(cells, chunkBits);
  }

  /** Decides the request at the head, and begins its work. */
  protected abstract void decide(LookUpPipeline.Request request);

  /** Empties the cache and {@link #cells}, and returns the cycles until requests may enter. */
  protected abstract int clear();

  @Override
  protected final boolean serve(Pins pins, boolean room) {
    if (clearLeft > 0) {
      clearLeft--;
      count(Cause.RESET);
      return false;
    }
    boolean headLeaves = serveHead(room);
    boolean takesRequest = headLeaves && !pipeline.turning();
    if (headLeaves) {
      pipeline.advance(pins.reqValid, pins.reqOp, pins.reqKey);
    }
    return takesRequest;
  }

  private boolean serveHead(boolean room) {
    if (isWorking()) {
      return work();
    }
    if (busyLeft > 0) {
      busyLeft--;
      count(Cause.HANDS);
      return !pipeline.hasHead();
    }
    if (!pipeline.hasHead()) {
      count(pipeline.turning() ? Cause.REPLAY : Cause.IDLE);
      return true;
    }
    if (!room) {
      count(Cause.BACK_PRESSURE);
      return false;
    }
    decide(pipeline.head());
    return work();
  }

  @Override
  protected final void reset() {
    pipeline.reset();
    busyLeft = 0;
    clearLeft = clear();
  }
}
