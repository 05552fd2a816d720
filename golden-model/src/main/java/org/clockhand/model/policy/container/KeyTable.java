package org.clockhand.model.policy.container;

/**
 * Gives keys the numbers below a capacity: the one freed last, else the lowest never used.
 *
 * <p>A chained hash table whose links are those numbers. Unlike open addressing it moves nothing on
 * a removal, which a full cache does on every miss. All its memory is taken at the start.
 */
public final class KeyTable implements Ghosts {
  /** What {@link #find} gives for a key that has no number. */
  public static final int ABSENT = -1;

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  /** Up to this capacity, short chains are worth twice the buckets. */
  private static final int SMALL = 1 << 20;

  private final long[] keys;
  // Links hold a number plus one, so that a new array is empty.
  private final int[] buckets;
  private final int[] links;
  private final int shift;
  private int freed;
  private int size;

  public KeyTable(int capacity) {
    keys = new long[capacity];
    links = new int[capacity];
    buckets = new int[Integer.highestOneBit(Math.max(1, capacity)) * (capacity <= SMALL ? 8 : 2)];
    shift = Long.numberOfLeadingZeros(buckets.length - 1);
  }

  @Override
  public int find(long key) {
    int number = buckets[bucketOf(key)] - 1;
    while (number != ABSENT && keys[number] != key) {
      number = links[number] - 1;
    }
    return number;
  }

  /** Whether the key of a number that {@link #find} gave was added more than once. */
  boolean hasTwin(int number) {
    int other = links[number] - 1;
    while (other != ABSENT && keys[other] != keys[number]) {
      other = links[other] - 1;
    }
    return other != ABSENT;
  }

  @Override
  public int add(long key) {
    int number = size++;
    if (freed != 0) {
      number = freed - 1;
      freed = links[number];
    }
    int bucket = bucketOf(key);
    keys[number] = key;
    links[number] = buckets[bucket];
    buckets[bucket] = number + 1;
    return number;
  }

  @Override
  public void remove(int number) {
    int bucket = bucketOf(keys[number]);
    int before = buckets[bucket] - 1;
    if (before == number) {
      buckets[bucket] = links[number];
    } else {
      while (links[before] != number + 1) {
        before = links[before] - 1;
      }
      links[before] = links[number];
    }
    links[number] = freed;
    freed = number + 1;
    size--;
  }

  @Override
  public long key(int number) {
    return keys[number];
  }

  @Override
  public int size() {
    return size;
  }

  private int bucketOf(long key) {
    long mixed = key * GOLDEN_RATIO;
    return (int) (((mixed ^ (mixed >>> 32)) * GOLDEN_RATIO) >>> shift);
  }
}
