package org.clockhand.model.timing.directory;

import java.util.Arrays;
import org.clockhand.model.policy.container.IndexHash;
import org.clockhand.model.spec.IndexShape;

/**
 * Which cell of the key index each key sits in. That never changes an answer, but it settles when a
 * look-up is repeated and when a store is refused. A cell's number is bucket × 64 + column.
 */
public final class IndexCells {
  public static final int NONE = -1;

  /** Where a key may sit: a bucket of each table. */
  public static final class Home {
    public final int[] buckets;
    public long key;
    public char fingerprint;

    Home(int tables) {
      buckets = new int[tables];
    }

    boolean includes(int cell) {
      return buckets[cell & (buckets.length - 1)] == cell >>> COLUMN_BITS;
    }
  }

  private static final int COLUMN_BITS = 6;
  private static final char FREE = 0;

  private final int tables;
  private final int ways;
  private final IndexHash hash;
  private final char[] fingerprints;
  private final long[] keys;
  private final int[] ids;

  public IndexCells(IndexShape shape) {
    tables = shape.tables();
    ways = shape.ways();
    hash = new IndexHash(shape.hash());
    fingerprints = new char[shape.buckets() * shape.columns()];
    keys = new long[fingerprints.length];
    ids = new int[fingerprints.length];
  }

  static int columnOf(int cell) {
    return cell & ((1 << COLUMN_BITS) - 1);
  }

  public void clear() {
    Arrays.fill(fingerprints, FREE);
  }

  public Home newHome() {
    return new Home(tables);
  }

  public void locate(long key, Home home) {
    home.key = key;
    home.fingerprint = hash.fingerprintOf(hash.locate(key, home.buckets));
  }

  /** A bit for each column whose cell has the key's fingerprint. */
  long matching(Home home) {
    long columns = 0;
    for (int table = 0; table < tables; table++) {
      int first = placeOf(table, home.buckets[table]);
      for (int way = 0; way < ways; way++) {
        if (fingerprints[first + way] == home.fingerprint) {
          columns |= 1L << (way * tables + table);
        }
      }
    }
    return columns;
  }

  int cellIn(int column, Home home) {
    return home.buckets[column & (tables - 1)] << COLUMN_BITS | column;
  }

  /** The first free cell of the emptiest bucket, the first such on a tie; or {@link #NONE}. */
  public int freeCell(Home home) {
    int cell = NONE;
    int mostFree = 0;
    for (int table = 0; table < tables; table++) {
      int first = placeOf(table, home.buckets[table]);
      int free = 0;
      for (int way = 0; way < ways; way++) {
        free |= (fingerprints[first + way] - 1) >>> (Integer.SIZE - 1) << way;
      }
      if (Integer.bitCount(free) > mostFree) {
        mostFree = Integer.bitCount(free);
        cell = cellIn(Integer.numberOfTrailingZeros(free) * tables + table, home);
      }
    }
    return cell;
  }

  public void put(int cell, long key, char fingerprint) {
    fingerprints[placeOf(cell)] = fingerprint;
    keys[placeOf(cell)] = key;
  }

  void point(int cell, int id) {
    ids[placeOf(cell)] = id;
  }

  public void free(int cell) {
    fingerprints[placeOf(cell)] = FREE;
  }

  long keyIn(int cell) {
    return keys[placeOf(cell)];
  }

  int idIn(int cell) {
    return ids[placeOf(cell)];
  }

  private int placeOf(int cell) {
    int way = columnOf(cell) >>> Integer.numberOfTrailingZeros(tables);
    return placeOf(cell & (tables - 1), cell >>> COLUMN_BITS) + way;
  }

  private int placeOf(int table, int bucket) {
    return (bucket * tables + table) * ways;
  }
}
