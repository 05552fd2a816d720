package org.clockhand.model.policy.rival;

import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.GhostQueues;
import org.clockhand.model.policy.container.LinkedItems;

/** S3-FIFO (Yang et al., 2023): a small queue on probation, a main queue and a queue of ghosts. */
public final class S3Fifo extends SlotPolicy {
  private static final int SMALL = 0;
  private static final int MAIN = 1;
  private static final int MOST_USES = 3;

  private final LinkedItems queues;
  private final GhostQueues ghosts;
  private final byte[] uses;
  private final boolean[] inSmall;
  private final int smallTarget;
  private final int usesToPromote;
  private int smallSize;

  public S3Fifo(int entries, int usesToPromote) {
    super(entries);
    this.usesToPromote = usesToPromote;
    queues = new LinkedItems(entries, 2);
    uses = new byte[entries];
    inSmall = new boolean[entries];
    smallTarget = Math.max(1, entries / 10);
    ghosts = new GhostQueues(entries - smallTarget + 1, 1);
  }

  @Override
  public void touch(int slot) {
    uses[slot] = (byte) Math.min(MOST_USES, uses[slot] + 1);
  }

  @Override
  protected void admit(int slot, long key) {
    uses[slot] = 0;
    int ghost = ghosts.find(key);
    inSmall[slot] = ghost == ABSENT;
    if (inSmall[slot]) {
      queues.append(SMALL, slot);
      smallSize++;
    } else {
      ghostHits++;
      ghosts.remove(ghost);
      queues.append(MAIN, slot);
    }
  }

  @Override
  protected void vacate(int slot) {
    queues.remove(slot);
    smallSize -= inSmall[slot] ? 1 : 0;
  }

  @Override
  protected int replace(long key) {
    int slot = smallSize >= smallTarget ? evictSmall() : evictMain();
    admit(slot, key);
    return slot;
  }

  private int evictSmall() {
    while (smallSize >= smallTarget) {
      int slot = take(SMALL);
      smallSize--;
      if (uses[slot] < usesToPromote) {
        ghosts.append(0, keyIn(slot));
        if (ghosts.size() > entries - smallTarget) {
          ghosts.remove(ghosts.oldest(0));
        }
        return slot;
      }
      uses[slot] = 0;
      inSmall[slot] = false;
      queues.append(MAIN, slot);
    }
    return evictMain();
  }

  private int evictMain() {
    int slot = take(MAIN);
    for (; uses[slot] > 0; slot = take(MAIN)) {
      uses[slot]--;
      queues.append(MAIN, slot);
    }
    return slot;
  }

  private int take(int queue) {
    int slot = queues.oldest(queue);
    queues.remove(slot);
    handMoves++;
    return slot;
  }
}
