package org.clockhand.model.policy;

/** A cache directory that takes one request at a time. */
public interface Policy {
  /** Whether the key is resident. Changes nothing. */
  boolean contains(long key);

  /** Whether the key is resident; if so, this counts as a use of it. */
  boolean lookup(long key);

  /** Stores a key that is not resident, and evicts another if the cache is full. */
  void store(long key);

  /** The papers' request: looks the key up, stores it on a miss, and says whether it hit. */
  default boolean access(long key) {
    if (lookup(key)) {
      return true;
    }
    store(key);
    return false;
  }

  /** Stores so far whose key was remembered as a ghost. */
  default long ghostHits() {
    return 0;
  }

  /** Entries that the policy's hands have passed so far, victims included. */
  default long handMoves() {
    return 0;
  }
}
