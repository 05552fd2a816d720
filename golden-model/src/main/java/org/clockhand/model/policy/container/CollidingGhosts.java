package org.clockhand.model.policy.container;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * The CUSH paper's look-up table without collision resolution. A cell points at the last ghost that
 * hashed to it, and any key that hashes there is taken for that ghost.
 */
final class CollidingGhosts implements Ghosts {
  private final KeyTable numbers;
  // A ghost's number plus one, or 0.
  private final int[] cells;
  private final long salt;

  CollidingGhosts(int capacity, int cellCount, long seed) {
    numbers = new KeyTable(capacity);
    cells = new int[cellCount];
    salt = HashCommon.murmurHash3(seed);
  }

  @Override
  public int find(long key) {
    return cells[cellOf(key)] - 1;
  }

  @Override
  public int add(long key) {
    int number = numbers.add(key);
    cells[cellOf(key)] = number + 1;
    return number;
  }

  @Override
  public void remove(int number) {
    int cell = cellOf(key(number));
    if (cells[cell] == number + 1) {
      cells[cell] = 0;
    }
    numbers.remove(number);
  }

  @Override
  public long key(int number) {
    return numbers.key(number);
  }

  @Override
  public int size() {
    return numbers.size();
  }

  private int cellOf(long key) {
    return (int) (((HashCommon.murmurHash3(key ^ salt) >>> 32) * cells.length) >>> 32);
  }
}
