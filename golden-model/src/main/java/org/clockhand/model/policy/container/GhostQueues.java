package org.clockhand.model.policy.container;

/** Exact ghosts in first-in, first-out queues. */
public final class GhostQueues {
  private final KeyTable keys;
  private final LinkedItems order;
  private final byte[] queues;
  private final int[] sizes;

  public GhostQueues(int capacity, int queueCount) {
    keys = new KeyTable(capacity);
    order = new LinkedItems(capacity, queueCount);
    queues = new byte[capacity];
    sizes = new int[queueCount];
  }

  /** The key's ghost, or {@link KeyTable#ABSENT}. */
  public int find(long key) {
    return keys.find(key);
  }

  public long key(int ghost) {
    return keys.key(ghost);
  }

  public int queueOf(int ghost) {
    return queues[ghost];
  }

  public int oldest(int queue) {
    return order.oldest(queue);
  }

  public int size() {
    return keys.size();
  }

  public int size(int queue) {
    return sizes[queue];
  }

  public int append(int queue, long key) {
    int ghost = keys.add(key);
    queues[ghost] = (byte) queue;
    order.append(queue, ghost);
    sizes[queue]++;
    return ghost;
  }

  public void remove(int ghost) {
    keys.remove(ghost);
    order.remove(ghost);
    sizes[queues[ghost]]--;
  }
}
