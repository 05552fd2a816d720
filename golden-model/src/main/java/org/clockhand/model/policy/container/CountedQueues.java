package org.clockhand.model.policy.container;

/** Queues over the numbers below a capacity, which know their lengths and where each number is. */
public final class CountedQueues {
  private final LinkedItems order;
  private final byte[] queues;
  private final int[] sizes;

  public CountedQueues(int capacity, int queueCount) {
    order = new LinkedItems(capacity, queueCount);
    queues = new byte[capacity];
    sizes = new int[queueCount];
  }

  public int queueOf(int item) {
    return queues[item];
  }

  public int oldest(int queue) {
    return order.oldest(queue);
  }

  public int size(int queue) {
    return sizes[queue];
  }

  public void append(int queue, int item) {
    queues[item] = (byte) queue;
    order.append(queue, item);
    sizes[queue]++;
  }

  public void remove(int item) {
    order.remove(item);
    sizes[queues[item]]--;
  }
}
