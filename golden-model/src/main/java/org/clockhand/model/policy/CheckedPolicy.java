package org.clockhand.model.policy;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Optional;
import java.util.OptionalInt;

/** A model that keeps its own keys, watched so that it gets no hit that a cache could not have. */
final class CheckedPolicy implements Policy {
  private final Policy model;
  private final CacheSetup setup;

  /** The keys that were stored, and have not been seen to leave. */
  private final LongOpenHashSet mayHold = new LongOpenHashSet();

  /** It grows from 0 to an eighth of the entries, so that counting costs little in the long run. */
  private int storesBetweenCounts;

  CheckedPolicy(Policy model, CacheSetup setup) {
    this.model = model;
    this.setup = setup;
  }

  @Override
  public boolean contains(long key) {
    boolean isResident = model.contains(key);
    require(
        !isResident || mayHold.contains(key),
        "holds a key that it was not given, or that had left. Let only store bring one in.");
    return isResident;
  }

  @Override
  public boolean lookup(long key) {
    boolean isResident = contains(key);
    require(
        model.lookup(key) == isResident,
        "gave two answers for one key. Let lookup return what contains does.");
    return isResident;
  }

  @Override
  public void store(long key) {
    model.store(key);
    mayHold.add(key);
    if (mayHold.size() > setup.entries() + storesBetweenCounts) {
      mayHold.removeIf((long each) -> !model.contains(each));
      require(
          mayHold.size() <= setup.entries(),
          "holds more keys than it has entries. Evict one when it is full.");
      storesBetweenCounts = Math.min(2 * storesBetweenCounts + 1, setup.entries() / 8);
    }
  }

  @Override
  public boolean remove(long key) {
    boolean wasResident = contains(key);
    require(
        model.remove(key) == wasResident && !model.contains(key),
        "did not remove a key. Let remove take it out, and return whether it was there.");
    mayHold.remove(key);
    return wasResident;
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw ModelContract.breach(setup, otherwise);
    }
  }

  @Override
  public OptionalInt adaptiveTarget() {
    return model.adaptiveTarget();
  }

  @Override
  public boolean needsTime() {
    return model.needsTime();
  }

  @Override
  public void setTime(double seconds) {
    model.setTime(seconds);
  }

  @Override
  public Optional<MemoryAccesses> memoryAccesses() {
    return model.memoryAccesses();
  }

  @Override
  public long ghostHits() {
    return model.ghostHits();
  }

  @Override
  public long handMoves() {
    return model.handMoves();
  }
}
