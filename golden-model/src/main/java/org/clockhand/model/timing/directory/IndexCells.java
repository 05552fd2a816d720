package org.clockhand.model.timing.directory;

import static org.clockhand.model.spec.IndexShape.TABLES;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.clockhand.model.hash.IndexHasher;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Sizes;

/**
 * Which cell of the key index each key sits in. That never changes an answer, but it settles when a
 * look-up is repeated and when a store is refused. A cell's number is bucket × 64 + column.
 */
public final class IndexCells {
  public static final int NONE = -1;

  /** Where a key may sit: a bucket of each table. */
  public static final class Home {
    public final int[] buckets = new int[TABLES];
    public long key;
    public char fingerprint;

    boolean includes(int cell) {
      return buckets[cell & (TABLES - 1)] == cell >>> COLUMN_BITS;
    }
  }

  private static final int COLUMN_BITS = 6;
  private static final char FREE = 0;

  private final int ways;
  private final IndexHasher hash;
  private final char[] fingerprints;

  /** For each bucket, a bit for each of its columns that holds a key. */
  private final long[] occupied;

  /** The bits of the first table's columns. */
  private final long firstColumns;

  private final long[] keys;
  private final int[] ids;

  public IndexCells(IndexShape shape) {
    ways = shape.ways();
    hash = new IndexHasher(shape.hash());
    fingerprints = new char[shape.buckets() * shape.columns()];
    occupied = new long[shape.buckets() * TABLES];
    firstColumns = LongStream.range(0, ways).map(way -> 1L << (way * TABLES)).sum();
    keys = new long[fingerprints.length];
    ids = new int[fingerprints.length];
  }

  static int columnOf(int cell) {
    return cell & (int) Sizes.mask(COLUMN_BITS);
  }

  public void clear() {
    Arrays.fill(fingerprints, FREE);
    Arrays.fill(occupied, 0);
  }

  public void locate(long key, Home home) {
    home.key = key;
    home.fingerprint = hash.fingerprintOf(hash.locate(key, home.buckets));
  }

  /** A bit for each column whose cell has the key's fingerprint. */
  long matching(Home home) {
    long columns = 0;
    for (int table = 0; table < TABLES; table++) {
      columns |= columnsWith(home.fingerprint, table, home.buckets[table]);
    }
    return columns;
  }

  int cellIn(int column, Home home) {
    return home.buckets[column & (TABLES - 1)] << COLUMN_BITS | column;
  }

  /** The first free cell of the emptiest bucket, the first such on a tie; or {@link #NONE}. */
  public int freeCell(Home home) {
    return freeCell(freeColumns(home), home, false);
  }

  /** A bit for each free column in that bucket. */
  long freeColumns(Home home) {
    long mostFree = 0;
    for (int table = 0; table < TABLES; table++) {
      long free = freeColumns(table, home.buckets[table]);
      if (Long.bitCount(free) > Long.bitCount(mostFree)) {
        mostFree = free;
      }
    }
    return mostFree;
  }

  /** The cell in the first of some columns, or in the last. */
  int freeCell(long columns, Home home, boolean last) {
    long chosen = last ? Long.highestOneBit(columns) : columns;
    return columns == 0 ? NONE : cellIn(Long.numberOfTrailingZeros(chosen), home);
  }

  /** The free cells in the bucket of this one. */
  public int roomBeside(int cell) {
    return Long.bitCount(freeColumns(cell & (TABLES - 1), cell >>> COLUMN_BITS));
  }

  private long freeColumns(int table, int bucket) {
    return (firstColumns << table) & ~occupied[bucket * TABLES + table];
  }

  private long columnsWith(char fingerprint, int table, int bucket) {
    int first = placeOf(table, bucket);
    long columns = 0;
    for (int way = 0; way < ways; way++) {
      columns |= (fingerprints[first + way] == fingerprint ? 1L : 0) << (way * TABLES);
    }
    return columns << table;
  }

  public void put(int cell, long key, char fingerprint) {
    fingerprints[placeOf(cell)] = fingerprint;
    keys[placeOf(cell)] = key;
    occupied[bucketOf(cell)] |= 1L << columnOf(cell);
  }

  void point(int cell, int id) {
    ids[placeOf(cell)] = id;
  }

  public void free(int cell) {
    fingerprints[placeOf(cell)] = FREE;
    occupied[bucketOf(cell)] &= ~(1L << columnOf(cell));
  }

  long keyIn(int cell) {
    return keys[placeOf(cell)];
  }

  int idIn(int cell) {
    return ids[placeOf(cell)];
  }

  private int placeOf(int cell) {
    return bucketOf(cell) * ways + columnOf(cell) / TABLES;
  }

  /** Among the buckets of all tables. */
  private static int bucketOf(int cell) {
    return (cell >>> COLUMN_BITS) * TABLES + (cell & (TABLES - 1));
  }

  private int placeOf(int table, int bucket) {
    return (bucket * TABLES + table) * ways;
  }
}
