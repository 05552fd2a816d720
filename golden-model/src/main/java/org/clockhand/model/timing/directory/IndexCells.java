package org.clockhand.model.timing.directory;

import java.util.Arrays;
import org.clockhand.model.policy.container.LinearHash;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Sizes;

/**
 * Which cell of the key index each key sits in. That never changes an answer, but it settles when a
 * look-up is repeated and when a store is refused.
 */
public final class IndexCells {
  /** Where a key may sit: a bucket of each table, numbered through both tables. */
  public static final class Home {
    public long key;
    public int left;
    public int right;
    public char tag;

    boolean includes(int bucket) {
      return bucket == left || bucket == right;
    }
  }

  private static final char FREE = 0;
  private static final int IN_USE = 1 << IndexShape.FINGERPRINT_BITS;

  private final int ways;
  private final int buckets;
  private final int mixBits;
  private final int hashBits;
  private final LinearHash mix;
  private final LinearHash spread;
  private final char[] tags;
  private final long[] keys;
  private final Home scratch = new Home();

  public IndexCells(IndexShape shape) {
    ways = shape.ways();
    buckets = shape.buckets();
    mixBits = shape.mix().outputBits();
    hashBits = Sizes.hashBits(buckets);
    mix = new LinearHash(shape.mix());
    spread = new LinearHash(shape.spread());
    tags = new char[IndexShape.TABLES * buckets * ways];
    keys = new long[tags.length];
  }

  public void clear() {
    Arrays.fill(tags, FREE);
  }

  public void locate(long key, Home home) {
    long mixed = mix.of(key);
    long hash = spread.of(mixed ^ (rotated(mixed, 1) & rotated(mixed, 2)));
    home.key = key;
    home.left = scaled(hash & ((1L << hashBits) - 1));
    home.right = buckets + scaled(hash >>> hashBits);
    home.tag = (char) (IN_USE | (mixed & (IN_USE - 1)));
  }

  private long rotated(long mixed, int distance) {
    return (mixed >>> distance | mixed << (mixBits - distance)) & ((1L << mixBits) - 1);
  }

  private int scaled(long hash) {
    return (int) ((hash * buckets) >>> hashBits);
  }

  /**
   * The look-ups that a key needs after its first: none unless its fingerprint is in several cells,
   * which are then tried one by one.
   */
  public int extraLookUps(Home home) {
    int matches = count(home.left, home.tag) + count(home.right, home.tag);
    if (matches < 2) {
      return 0;
    }
    int tried = 0;
    for (int i = 0; i < IndexShape.TABLES * ways; i++) {
      int cell = (i < ways ? home.left : home.right) * ways + i % ways;
      if (tags[cell] == home.tag) {
        tried++;
        if (keys[cell] == home.key) {
          break;
        }
      }
    }
    return tried;
  }

  /** The first free cell of the emptier bucket, the left one on a tie; -1 if both are full. */
  public int freeCell(Home home) {
    int bucket = count(home.left, FREE) >= count(home.right, FREE) ? home.left : home.right;
    for (int cell = bucket * ways; cell < (bucket + 1) * ways; cell++) {
      if (tags[cell] == FREE) {
        return cell;
      }
    }
    return -1;
  }

  public void put(int cell, Home home) {
    tags[cell] = home.tag;
    keys[cell] = home.key;
  }

  /** The cell of a key that the index holds. */
  public int cellOf(long key) {
    locate(key, scratch);
    int cell = find(scratch.left, scratch);
    return cell >= 0 ? cell : find(scratch.right, scratch);
  }

  public void free(int cell) {
    tags[cell] = FREE;
  }

  public int bucketOf(int cell) {
    return cell / ways;
  }

  private int find(int bucket, Home home) {
    for (int cell = bucket * ways; cell < (bucket + 1) * ways; cell++) {
      if (tags[cell] == home.tag && keys[cell] == home.key) {
        return cell;
      }
    }
    return -1;
  }

  private int count(int bucket, char tag) {
    int count = 0;
    for (int cell = bucket * ways; cell < (bucket + 1) * ways; cell++) {
      count += tags[cell] == tag ? 1 : 0;
    }
    return count;
  }
}
