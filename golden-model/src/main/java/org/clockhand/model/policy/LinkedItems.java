package org.clockhand.model.policy;

/** Doubly linked lists, oldest first, over the numbers below a capacity; each is in one at most. */
final class LinkedItems {
  private final int capacity;
  // An item's older and newer neighbour, side by side. Each list closes on a node of its own.
  private final int[] links;

  LinkedItems(int capacity, int lists) {
    this.capacity = capacity;
    links = new int[2 * (capacity + lists)];
    for (int node = capacity; node < capacity + lists; node++) {
      join(node, node);
    }
  }

  int oldest(int list) {
    return links[2 * (capacity + list) + 1];
  }

  int newest(int list) {
    return links[2 * (capacity + list)];
  }

  void append(int list, int item) {
    join(newest(list), item);
    join(item, capacity + list);
  }

  /** The node that comes before a list's oldest item and after its newest. */
  int end(int list) {
    return capacity + list;
  }

  int older(int item) {
    return links[2 * item];
  }

  int newer(int item) {
    return links[2 * item + 1];
  }

  void insertAfter(int place, int item) {
    join(item, newer(place));
    join(place, item);
  }

  void substitute(int item, int successor) {
    insertAfter(item, successor);
    remove(item);
  }

  void remove(int item) {
    join(older(item), newer(item));
  }

  private void join(int older, int newer) {
    links[2 * older + 1] = newer;
    links[2 * newer] = older;
  }
}
