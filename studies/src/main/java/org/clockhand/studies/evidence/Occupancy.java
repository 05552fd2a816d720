package org.clockhand.studies.evidence;

import org.clockhand.model.hash.BucketHash;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.timing.directory.IndexCells;

/** The model of an index, as far as it tells whether a key finds room. */
interface Occupancy {
  int REFUSED = IndexCells.NONE;

  /** Stores a key, and returns its place, or {@link #REFUSED}. */
  int store(long key);

  /** The cells that are free in the bucket of a place. */
  int roomBeside(int place);

  void free(int place);

  /** The index on the chip. A place is a cell. */
  final class Tables implements Occupancy {
    private final IndexCells cells;
    private final IndexCells.Home home = new IndexCells.Home();

    Tables(IndexShape shape) {
      cells = new IndexCells(shape);
    }

    @Override
    public int store(long key) {
      cells.locate(key, home);
      int cell = cells.freeCell(home);
      if (cell != REFUSED) {
        cells.put(cell, home.key, home.fingerprint);
      }
      return cell;
    }

    @Override
    public int roomBeside(int cell) {
      return cells.roomBeside(cell);
    }

    @Override
    public void free(int cell) {
      cells.free(cell);
    }
  }

  /** The index behind AXI4. A key may take any cell of its bucket, so a place is a bucket. */
  final class Buckets implements Occupancy {
    private final BucketHash hash;
    private final byte[] keys;

    Buckets(AxiIndexShape shape) {
      hash = new BucketHash(shape);
      keys = new byte[shape.buckets()];
    }

    @Override
    public int store(long key) {
      int bucket = hash.bucketOf(key);
      if (roomBeside(bucket) == 0) {
        return REFUSED;
      }
      keys[bucket]++;
      return bucket;
    }

    @Override
    public int roomBeside(int bucket) {
      return AxiIndexShape.WAYS - keys[bucket];
    }

    @Override
    public void free(int bucket) {
      keys[bucket]--;
    }
  }
}
