package org.clockhand.studies.evidence;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.timing.directory.IndexCells;
import org.clockhand.studies.report.ReportTable;

/**
 * Counts the stores that a full key index refuses, in its model, and exits with 1 if there is one.
 * Takes the stores for each kind of keys, and then the indexes' sizes in keys.
 */
public final class Overflow {
  /** A run changes its hash seed, its stride and its order of eviction so often. */
  private static final int ROUNDS = 400;

  enum Keys {
    RANDOM,
    SEQUENTIAL,
    STRIDED
  }

  /** Of a run's stores: those that found no free cell, just one, and just two in their bucket. */
  record Counts(long refused, long oneLeft, long twoLeft) {}

  private Overflow() {}

  public static void main(String[] args) {
    long stores = Long.parseLong(args[0]);
    var table = new ReportTable("Keys", "Kind", "Stores", "Refused", "One cell left", "Two left");
    long refused = 0;
    for (int i = 1; i < args.length; i++) {
      int capacity = Integer.parseInt(args[i]);
      for (Keys kind : Keys.values()) {
        Counts counts = run(IndexShape::of, capacity, kind, stores);
        refused += counts.refused;
        table.row(
            capacity,
            kind.name().toLowerCase(Locale.ROOT),
            stores,
            counts.refused,
            counts.oneLeft,
            counts.twoLeft);
      }
    }
    System.out.print(table.markdown());
    System.exit(refused == 0 ? 0 : 1);
  }

  /** Runs an index of the shape that {@code shapes} gives for the capacity and a seed. */
  static Counts run(
      BiFunction<Integer, Long, IndexShape> shapes, int capacity, Keys kind, long stores) {
    return LongStream.rangeClosed(1, ROUNDS)
        .parallel()
        .mapToObj(
            seed -> round(shapes.apply(capacity, seed), capacity, kind, seed, stores / ROUNDS))
        .reduce(
            (a, b) ->
                new Counts(a.refused + b.refused, a.oneLeft + b.oneLeft, a.twoLeft + b.twoLeft))
        .orElseThrow();
  }

  /** Fills the index and then stores, evicting the oldest key or any, after the store. */
  private static Counts round(IndexShape shape, int capacity, Keys kind, long seed, long stores) {
    var random = new SplittableRandom(seed);
    long stride = kind == Keys.STRIDED ? stride(random) : 1;
    IndexCells cells = new IndexCells(shape);
    IndexCells.Home home = new IndexCells.Home();
    int[] taken = new int[capacity];
    Arrays.fill(taken, IndexCells.NONE);
    long[] byRoom = new long[shape.ways() + 1];
    for (long i = 0; i < capacity + stores; i++) {
      cells.locate(kind == Keys.RANDOM ? random.nextLong() : i * stride, home);
      int cell = cells.freeCell(home);
      byRoom[cell == IndexCells.NONE ? 0 : cells.roomBeside(cell)]++;
      if (cell != IndexCells.NONE) {
        cells.put(cell, home.key, home.fingerprint);
        int victim =
            i < capacity || seed % 2 == 0 ? (int) (i % capacity) : random.nextInt(capacity);
        if (taken[victim] != IndexCells.NONE) {
          cells.free(taken[victim]);
        }
        taken[victim] = cell;
      }
    }
    return new Counts(byRoom[0], byRoom[1], byRoom[2]);
  }

  /** Mostly a power of two, which is hardest on a hash of XORs. */
  private static long stride(SplittableRandom random) {
    long odd = random.nextInt(4) == 0 ? random.nextInt(64) | 1 : 1;
    return odd << random.nextInt(1, 34);
  }
}
