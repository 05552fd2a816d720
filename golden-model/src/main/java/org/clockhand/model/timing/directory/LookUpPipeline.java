package org.clockhand.model.timing.directory;

import org.clockhand.model.spec.Op;

/**
 * The five stages of the key index: two that hash, then bucket read, key read and head. The last
 * three form a ring. When the look-up of the request at the head cannot be trusted, the ring turns
 * once, which takes three cycles and repeats the look-ups of all three.
 */
public final class LookUpPipeline {
  /** The content of one stage. */
  public static final class Request {
    public final IndexCells.Home home = new IndexCells.Home();
    public Op op = Op.ACCESS;
    public long key;
    private boolean valid;
    private boolean stale;
    private int lookUps;
  }

  public static final int RING_STAGES = 3;

  private final IndexCells cells;
  private final int chunkBits;
  private Request entered = new Request();
  private Request mixed = new Request();
  private Request bucketRead = new Request();
  private Request keyRead = new Request();
  private Request head = new Request();
  private int turnsLeft;

  /** The index holds what stands above a key's {@code chunkBits}. */
  public LookUpPipeline(IndexCells cells, int chunkBits) {
    this.chunkBits = chunkBits;
    this.cells = cells;
  }

  public void reset() {
    entered.valid = mixed.valid = bucketRead.valid = keyRead.valid = head.valid = false;
    turnsLeft = 0;
  }

  public boolean turning() {
    return turnsLeft > 0;
  }

  /** Whether a request waits at the head with a look-up that can be trusted. */
  public boolean hasHead() {
    return head.valid && !turning();
  }

  public Request head() {
    return head;
  }

  /**
   * Spoils the look-ups under way that read a bucket which is now written.
   *
   * @param whileAdvancing whether the next bucket read happens in the cycle of the write
   */
  public void bucketWritten(int bucket, boolean whileAdvancing) {
    keyRead.stale |= keyRead.home.includes(bucket);
    bucketRead.stale |= bucketRead.home.includes(bucket);
    mixed.stale |= whileAdvancing && mixed.home.includes(bucket);
  }

  /** Moves every stage on; the new request is ignored while the ring turns. */
  public void advance(boolean valid, Op op, long key) {
    Request leaving = head;
    head = keyRead;
    keyRead = bucketRead;
    leaving.stale = false;
    if (turning()) {
      bucketRead = leaving;
      turnsLeft--;
    } else {
      bucketRead = mixed;
      mixed = entered;
      entered = leaving;
      entered.valid = valid;
      if (valid) {
        entered.op = op;
        entered.lookUps = 0;
        entered.key = key;
        cells.locate(key >>> chunkBits, entered.home);
      }
    }
    if (hasHead() && (head.stale || head.lookUps++ < cells.extraLookUps(head.home))) {
      turnsLeft = RING_STAGES;
    }
  }
}
