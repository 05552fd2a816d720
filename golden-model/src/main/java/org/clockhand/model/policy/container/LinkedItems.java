package org.clockhand.model.policy.container;

/** Doubly linked lists, oldest first, over the numbers below a capacity; each is in one at most. */
public final class LinkedItems {
  private final int capacity;
  // An item's older and newer neighbour, side by side. Each list closes on a node of its own.
  private final int[] links;

  public LinkedItems(int capacity, int lists) {
    this.capacity = capacity;
    links = new int[2 * (capacity + lists)];
    for (int node = capacity; node < capacity + lists; node++) {
      join(node, node);
    }
  }

  public int oldest(int list) {
    return links[2 * (capacity + list) + 1];
  }

  public int newest(int list) {
    return links[2 * (capacity + list)];
  }

  public void append(int list, int item) {
    join(newest(list), item);
    join(item, capacity + list);
  }

  /** The node that comes before a list's oldest item and after its newest. */
  public int end(int list) {
    return capacity + list;
  }

  public int older(int item) {
    return links[2 * item];
  }

  public int newer(int item) {
    return links[2 * item + 1];
  }

  public void insertAfter(int place, int item) {
    join(item, newer(place));
    join(place, item);
  }

  public void substitute(int item, int successor) {
    insertAfter(item, successor);
    remove(item);
  }

  public void remove(int item) {
    join(older(item), newer(item));
  }

  private void join(int older, int newer) {
    links[2 * older + 1] = newer;
    links[2 * newer] = older;
  }
}
