package org.clockhand.model.policy.car;

/**
 * One of Compact CAR's four lists: an array with a hand. Position 0 is the outer end and the last
 * position the edge. A removal fills its hole from the edge, so nothing else moves.
 */
public final class ClockList {
  private final int[] items;
  private final int[] positions;
  private int size;
  private int hand;

  /** Lists that never hold the same item may share {@code positions}, which is indexed by item. */
  public ClockList(int[] positions) {
    this.positions = positions;
    items = new int[positions.length];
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
    int position = positions[item];
    return position < size() && items[position] == item;
  }

  public void append(int item) {
    positions[item] = size();
    items[size++] = item;
  }

  public void remove(int item) {
    int edge = items[--size];
    if (edge != item) {
      items[positions[item]] = edge;
      positions[edge] = positions[item];
    }
    if (hand >= size()) {
      hand = 0;
    }
  }

  /** Removes the item under the hand, and moves the hand past the one that fills the hole. */
  public int take() {
    int position = hand;
    int item = underHand();
    remove(item);
    hand = position + 1 < size() ? position + 1 : 0;
    return item;
  }

  public void rotate() {
    hand = hand + 1 < size() ? hand + 1 : 0;
  }
}
