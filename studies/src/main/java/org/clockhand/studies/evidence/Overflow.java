package org.clockhand.studies.evidence;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.studies.report.ReportTable;

/**
 * Counts the stores that a full key index refuses, in its model, and exits with 1 if there is one.
 * Takes the stores for each kind of keys, and then the indexes' sizes in keys, as {@code 16384} for
 * the one on the chip or {@code axi:16384}.
 */
public final class Overflow {
  /** A run changes its hash seed, its stride and its order of eviction so often. */
  private static final int MOST_ROUNDS = 400;

  enum Keys {
    RANDOM,
    SEQUENTIAL,
    STRIDED
  }

  /**
   * Of a run's stores: those that found no free cell, just one and just two in their bucket, and
   * the fewest free cells that any found.
   */
  record Counts(long refused, long oneLeft, long twoLeft, int fewestLeft) {
    Counts plus(Counts other) {
      return new Counts(
          refused + other.refused,
          oneLeft + other.oneLeft,
          twoLeft + other.twoLeft,
          Math.min(fewestLeft, other.fewestLeft));
    }
  }

  private Overflow() {}

  public static void main(String[] args) {
    long stores = Long.parseLong(args[0]);
    var table =
        new ReportTable(
            "Keys", "Index", "Kind", "Stores", "Refused", "One cell left", "Two left", "Fewest");
    long refused = 0;
    for (int i = 1; i < args.length; i++) {
      String[] words = args[i].split(":", 2);
      Index index = words.length == 1 ? Index.RAM : Index.parse(words[0]);
      int capacity = Integer.parseInt(words[words.length - 1]);
      for (Keys kind : Keys.values()) {
        Counts counts = run(seed -> model(index, capacity, seed), capacity, kind, stores);
        refused += counts.refused;
        table.row(
            capacity,
            index,
            kind.name().toLowerCase(Locale.ROOT),
            stores,
            counts.refused,
            counts.oneLeft,
            counts.twoLeft,
            counts.fewestLeft);
      }
    }
    System.out.print(table.markdown());
    System.exit(refused == 0 ? 0 : 1);
  }

  static Occupancy model(Index index, int capacity, long seed) {
    return switch (index) {
      case RAM -> new Occupancy.Tables(IndexShape.of(capacity, seed));
      case AXI -> new Occupancy.Buckets(AxiIndexShape.of(CoreShape.plain(capacity, false), seed));
    };
  }

  /** Runs the empty index that {@code indexes} gives for each seed. */
  static Counts run(LongFunction<Occupancy> indexes, int capacity, Keys kind, long stores) {
    // Each round first fills its index, so a large one gets fewer rounds.
    long rounds = Math.max(2, Math.min(MOST_ROUNDS, stores / capacity));
    long each = (stores + rounds - 1) / rounds;
    return LongStream.rangeClosed(1, rounds)
        .parallel()
        .mapToObj(seed -> round(indexes.apply(seed), capacity, kind, seed, each))
        .reduce(Counts::plus)
        .orElseThrow();
  }

  /** Fills the index and then stores, evicting the oldest key or any, after the store. */
  private static Counts round(Occupancy index, int capacity, Keys kind, long seed, long stores) {
    var random = new SplittableRandom(seed);
    long stride = kind == Keys.STRIDED ? stride(random) : 1;
    int[] taken = new int[capacity];
    Arrays.fill(taken, Occupancy.REFUSED);
    long[] byRoom = new long[AxiIndexShape.WAYS + 1];
    for (long i = 0; i < capacity + stores; i++) {
      int place = index.store(kind == Keys.RANDOM ? random.nextLong() : i * stride);
      byRoom[place == Occupancy.REFUSED ? 0 : index.roomBeside(place) + 1]++;
      if (place != Occupancy.REFUSED) {
        int victim =
            i < capacity || seed % 2 == 0 ? (int) (i % capacity) : random.nextInt(capacity);
        if (taken[victim] != Occupancy.REFUSED) {
          index.free(taken[victim]);
        }
        taken[victim] = place;
      }
    }
    int fewest =
        IntStream.range(0, byRoom.length).filter(room -> byRoom[room] > 0).min().orElseThrow();
    return new Counts(byRoom[0], byRoom[1], byRoom[2], fewest);
  }

  /** Mostly a power of two, which is hardest on a hash of XORs. */
  private static long stride(SplittableRandom random) {
    long odd = random.nextInt(4) == 0 ? random.nextInt(64) | 1 : 1;
    return odd << random.nextInt(1, 34);
  }
}
