package org.clockhand.model.policy.chunk;

import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/**
 * The resident chunks of one RXI file, with their IRXI. It is a treap by chunk number, so that
 * Algorithm 1 and the search for the lowest value take logarithmic time: a subtree that gets one
 * bonus throughout is only marked, and its lowest value is then at its lowest probability.
 */
final class ChunkTree {
  /** A resident chunk, and the subtree below it. */
  static final class Chunk {
    final long key;
    final int slot;
    final long born;

    private final double probability;
    private final long priority;
    private double bonus;
    private boolean childrenOwedBonus;
    private @Nullable Chunk left;
    private @Nullable Chunk right;

    private Chunk oldest = this;
    private Chunk leastProbable = this;
    private Chunk lowest = this;
    private double lowestValue;

    Chunk(long key, int slot, long born, double probability) {
      this.key = key;
      this.slot = slot;
      this.born = born;
      this.probability = probability;
      priority = HashCommon.murmurHash3(born);
      lowestValue = probability;
    }

    /** The chunk of the lowest IRXI in this subtree; of several, the oldest. */
    Chunk lowest() {
      return lowest;
    }

    double lowestValue() {
      return lowestValue;
    }

    Chunk oldest() {
      return oldest;
    }
  }

  private @Nullable Chunk root;

  /** Null if the file has no chunk. */
  @Nullable Chunk root() {
    return root;
  }

  void add(Chunk chunk) {
    root = insert(root, chunk);
  }

  void remove(Chunk chunk) {
    root = without(root, chunk.key);
  }

  /** Algorithm 1: the requested chunk loses its bonus, and all later ones get this one. */
  void update(long requested, double bonus) {
    update(root, requested, bonus);
  }

  /** The IRXI of a chunk in the tree. */
  double valueOf(Chunk chunk) {
    for (Chunk node = root; node != null; node = chunk.key < node.key ? node.left : node.right) {
      handDown(node);
    }
    return chunk.probability + chunk.bonus;
  }

  private static void update(@Nullable Chunk node, long requested, double bonus) {
    if (node == null) {
      return;
    }
    handDown(node);
    if (node.key < requested) {
      update(node.right, requested, bonus);
    } else {
      node.bonus = node.key == requested ? 0 : bonus;
      giveAll(node.right, bonus);
      update(node.key == requested ? null : node.left, requested, bonus);
    }
    summarise(node);
  }

  private static Chunk insert(@Nullable Chunk node, Chunk chunk) {
    if (node == null) {
      return chunk;
    }
    handDown(node);
    boolean before = chunk.key < node.key;
    Chunk child = insert(before ? node.left : node.right, chunk);
    boolean rises = child.priority > node.priority;
    if (before) {
      node.left = rises ? child.right : child;
      child.right = rises ? node : child.right;
    } else {
      node.right = rises ? child.left : child;
      child.left = rises ? node : child.left;
    }
    summarise(node);
    return rises ? summarise(child) : node;
  }

  private static @Nullable Chunk without(@Nullable Chunk node, long key) {
    if (node == null) {
      return null;
    }
    handDown(node);
    if (key == node.key) {
      return join(node.left, node.right);
    }
    if (key < node.key) {
      node.left = without(node.left, key);
    } else {
      node.right = without(node.right, key);
    }
    return summarise(node);
  }

  private static @Nullable Chunk join(@Nullable Chunk early, @Nullable Chunk late) {
    if (early == null || late == null) {
      return early == null ? late : early;
    }
    if (early.priority > late.priority) {
      handDown(early);
      early.right = join(early.right, late);
      return summarise(early);
    }
    handDown(late);
    late.left = join(early, late.left);
    return summarise(late);
  }

  private static void giveAll(@Nullable Chunk node, double bonus) {
    if (node != null) {
      node.bonus = bonus;
      node.childrenOwedBonus = true;
      node.lowest = node.leastProbable;
      node.lowestValue = node.leastProbable.probability + bonus;
    }
  }

  private static void handDown(Chunk node) {
    if (node.childrenOwedBonus) {
      giveAll(node.left, node.bonus);
      giveAll(node.right, node.bonus);
      node.childrenOwedBonus = false;
    }
  }

  private static Chunk summarise(Chunk node) {
    node.oldest = node;
    node.leastProbable = node;
    node.lowest = node;
    node.lowestValue = node.probability + node.bonus;
    include(node, node.left);
    include(node, node.right);
    return node;
  }

  private static void include(Chunk node, @Nullable Chunk child) {
    if (child == null) {
      return;
    }
    if (child.oldest.born < node.oldest.born) {
      node.oldest = child.oldest;
    }
    Chunk rival = child.leastProbable;
    if (precedes(rival.probability, rival, node.leastProbable.probability, node.leastProbable)) {
      node.leastProbable = rival;
    }
    if (precedes(child.lowestValue, child.lowest, node.lowestValue, node.lowest)) {
      node.lowest = child.lowest;
      node.lowestValue = child.lowestValue;
    }
  }

  private static boolean precedes(double value, Chunk chunk, double otherValue, Chunk other) {
    return value < otherValue || (value == otherValue && chunk.born < other.born);
  }
}
