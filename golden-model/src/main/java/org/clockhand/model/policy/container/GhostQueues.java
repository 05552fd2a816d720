package org.clockhand.model.policy.container;

/** Exact ghosts in first-in, first-out queues. */
public final class GhostQueues {
  private final KeyTable keys;
  private final CountedQueues order;

  public GhostQueues(int capacity, int queueCount) {
    keys = new KeyTable(capacity);
    order = new CountedQueues(capacity, queueCount);
  }

  /** The key's ghost, or {@link KeyTable#ABSENT}. */
  public int find(long key) {
    return keys.find(key);
  }

  public long key(int ghost) {
    return keys.key(ghost);
  }

  public int queueOf(int ghost) {
    return order.queueOf(ghost);
  }

  public int oldest(int queue) {
    return order.oldest(queue);
  }

  public int size() {
    return keys.size();
  }

  public int size(int queue) {
    return order.size(queue);
  }

  public int append(int queue, long key) {
    int ghost = keys.add(key);
    order.append(queue, ghost);
    return ghost;
  }

  public void remove(int ghost) {
    keys.remove(ghost);
    order.remove(ghost);
  }
}
