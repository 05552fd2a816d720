package org.clockhand.model.policy;

import java.util.OptionalInt;

/** A cache directory that takes one request at a time. */
public interface Policy {
  /** Whether the key is resident. Changes nothing. */
  boolean contains(long key);

  /** Whether the key is resident; if so, this counts as a use of it. */
  boolean lookup(long key);

  /** Offers a key that is not resident. A policy may refuse it, or evict any number of others. */
  void store(long key);

  /** The papers' request: looks the key up, stores it on a miss, and says whether it hit. */
  default boolean access(long key) {
    if (lookup(key)) {
      return true;
    }
    store(key);
    return false;
  }

  /** The size that the policy adapts, such as CAR's p or CUSH's m_h, if it has one. */
  default OptionalInt adaptiveTarget() {
    return OptionalInt.empty();
  }

  /** Whether {@link #setTime} must be called before each request. */
  default boolean needsTime() {
    return false;
  }

  /** The time of the next request: in seconds if the source has times, else the request's index. */
  default void setTime(double time) {}

  /** Stores so far whose key was remembered as a ghost. */
  default long ghostHits() {
    return 0;
  }

  /** Entries that the policy's hands have passed so far, victims included. */
  default long handMoves() {
    return 0;
  }
}
