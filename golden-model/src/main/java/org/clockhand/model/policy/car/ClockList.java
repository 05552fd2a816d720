package org.clockhand.model.policy.car;

/**
 * One of Compact CAR's four lists: an array with a hand. Index 0 is the outer end and the last
 * index the edge. A removal fills its hole from the edge, so nothing else moves.
 */
public final class ClockList {
  private final int[] items;
  private final int[] indices;
  private final boolean isSecond;
  private int size;
  private int hand;

  /**
   * Lists that never hold the same item may share {@code indices}, which tells each item's index.
   */
  public ClockList(int[] indices, boolean isSecond) {
    this.isSecond = isSecond;
    this.indices = indices;
    items = new int[indices.length];
  }

  /** Whether it is T2 or B2. */
  public boolean isSecond() {
    return isSecond;
  }

  /** Where an index lies in the array of both lists: the first from the top, the second from 0. */
  public int position(int index) {
    return isSecond ? index : items.length - 1 - index;
  }

  public int indexOf(int item) {
    return indices[item];
  }

  public int itemAt(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public int hand() {
    return hand;
  }

  public int underHand() {
    return items[hand];
  }

  public boolean holds(int item) {
    int index = indices[item];
    return index < size() && items[index] == item;
  }

  public void append(int item) {
    indices[item] = size();
    items[size++] = item;
  }

  public void remove(int item) {
    int edge = items[--size];
    if (edge != item) {
      items[indices[item]] = edge;
      indices[edge] = indices[item];
    }
    if (hand >= size()) {
      hand = 0;
    }
  }

  /** Removes the item under the hand, and moves the hand past the one that fills the hole. */
  public int take() {
    int index = hand;
    int item = underHand();
    remove(item);
    hand = index + 1 < size() ? index + 1 : 0;
    return item;
  }

  public void rotate() {
    hand = hand + 1 < size() ? hand + 1 : 0;
  }
}
