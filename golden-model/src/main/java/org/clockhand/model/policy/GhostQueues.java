package org.clockhand.model.policy;

/** Exact ghosts in first-in, first-out queues. */
final class GhostQueues {
  private final KeyTable keys;
  private final LinkedItems order;
  private final byte[] queues;
  private final int[] sizes;

  GhostQueues(int capacity, int queueCount) {
    keys = new KeyTable(capacity);
    order = new LinkedItems(capacity, queueCount);
    queues = new byte[capacity];
    sizes = new int[queueCount];
  }

  /** The key's ghost, or {@link SlotPolicy#ABSENT}. */
  int find(long key) {
    return keys.find(key);
  }

  long key(int ghost) {
    return keys.key(ghost);
  }

  int queueOf(int ghost) {
    return queues[ghost];
  }

  int oldest(int queue) {
    return order.oldest(queue);
  }

  int size() {
    return keys.size();
  }

  int size(int queue) {
    return sizes[queue];
  }

  int append(int queue, long key) {
    int ghost = keys.add(key);
    queues[ghost] = (byte) queue;
    order.append(queue, ghost);
    sizes[queue]++;
    return ghost;
  }

  void remove(int ghost) {
    keys.remove(ghost);
    order.remove(ghost);
    sizes[queues[ghost]]--;
  }
}
