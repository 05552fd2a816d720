package org.clockhand.model.policy.rival;

import java.util.OptionalInt;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.policy.container.Ghosts;
import org.clockhand.model.policy.container.LinkedItems;
import org.clockhand.model.spec.Options;

/**
 * CLOCK-Pro (Jiang, Chen and Zhang, 2005). The clock is cut open at the hot hand, so that hand is
 * the list's oldest node, and what it passes becomes the newest. Ghosts are numbered after slots.
 */
public final class ClockPro extends SlotPolicy {
  private final LinkedItems clock;
  private final Ghosts ghosts;
  private final boolean[] referenced;
  private final boolean[] hot;
  private final boolean[] inTest;
  private final int mostGhosts;
  private final int fewestCold;
  private final int end;
  private int coldTarget;
  private int hotCount;
  private int coldHand;
  private int testHand;

  public ClockPro(int entries, Options options, long seed) {
    super(entries);
    mostGhosts = entries * options.integer("history");
    // The victim becomes a ghost before another makes way.
    clock = new LinkedItems(entries + mostGhosts + 1, 1);
    ghosts = Ghosts.of(options, entries, mostGhosts + 1, seed);
    referenced = new boolean[entries];
    hot = new boolean[entries];
    inTest = new boolean[entries];
    fewestCold = Math.max(1, entries / 100);
    coldTarget = fewestCold;
    end = clock.end(0);
    coldHand = end;
    testHand = end;
  }

  @Override
  public OptionalInt adaptiveTarget() {
    return OptionalInt.of(hotTarget());
  }

  @Override
  public void touch(int slot) {
    referenced[slot] = true;
  }

  @Override
  protected void admit(int slot, long key) {
    enter(slot, revive(key) || hotCount < hotTarget());
    runHotHand();
  }

  @Override
  protected void vacate(int slot) {
    hotCount -= hot[slot] ? 1 : 0;
    referenced[slot] = false;
    unlink(slot);
  }

  @Override
  protected int replace(long key) {
    boolean ghostHit = revive(key);
    int slot = runColdHand();
    enter(slot, ghostHit);
    runHotHand();
    runTestHand();
    return slot;
  }

  /** Whether the key was a ghost, which it then no longer is. */
  private boolean revive(long key) {
    int ghost = ghosts.find(key);
    if (ghost == ABSENT) {
      return false;
    }
    ghostHits++;
    forget(entries + ghost);
    adapt(1);
    return true;
  }

  private int runColdHand() {
    while (true) {
      int node = coldHand;
      coldHand = clock.newer(node);
      handMoves++;
      if (node >= entries || hot[node]) {
        continue;
      }
      if (!referenced[node]) {
        if (inTest[node]) {
          clock.insertAfter(node, entries + ghosts.add(keyIn(node)));
        }
        unlink(node);
        return node;
      }
      referenced[node] = false;
      boolean passedTest = inTest[node];
      if (passedTest) {
        adapt(1);
      }
      unlink(node);
      enter(node, passedTest);
      runHotHand();
    }
  }

  private void runHotHand() {
    while (hotCount > hotTarget()) {
      int node = clock.oldest(0);
      handMoves++;
      endTest(node);
      if (node >= entries) {
        continue;
      }
      if (hot[node]) {
        hot[node] = referenced[node];
        hotCount -= hot[node] ? 0 : 1;
        referenced[node] = false;
      }
      unlink(node);
      append(node);
    }
  }

  private void runTestHand() {
    while (ghosts.size() > mostGhosts) {
      int node = testHand;
      testHand = clock.newer(node);
      handMoves++;
      endTest(node);
    }
  }

  private void endTest(int node) {
    if (node >= entries) {
      forget(node);
      adapt(-1);
    } else if (inTest[node]) {
      inTest[node] = false;
      adapt(referenced[node] ? 1 : -1);
    }
  }

  private int hotTarget() {
    return entries - coldTarget;
  }

  private void adapt(int step) {
    coldTarget = Math.max(fewestCold, Math.min(entries - fewestCold, coldTarget + step));
  }

  /** A cold entry starts its test period. */
  private void enter(int slot, boolean asHot) {
    hot[slot] = asHot;
    inTest[slot] = !asHot;
    hotCount += asHot ? 1 : 0;
    append(slot);
  }

  private void append(int slot) {
    clock.append(0, slot);
    coldHand = coldHand == end ? slot : coldHand;
    testHand = testHand == end ? slot : testHand;
  }

  private void forget(int node) {
    ghosts.remove(node - entries);
    unlink(node);
  }

  private void unlink(int node) {
    coldHand = coldHand == node ? clock.newer(node) : coldHand;
    testHand = testHand == node ? clock.newer(node) : testHand;
    clock.remove(node);
  }
}
