package org.clockhand.model.policy;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.InputException;

/** A policy's model: a cache of keys that takes one request at a time. */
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

  /**
   * Frees the key's place, and says whether it was resident. That leaves no ghost, and is neither a
   * use nor a hand move. Removing an absent key changes nothing.
   *
   * @throws InputException if the policy cannot remove keys
   */
  default boolean remove(long key) {
    throw new InputException(
        "This policy cannot remove keys. Leave out the removals, or choose another policy.");
  }

  /** The size that the policy adapts, such as CAR's p or CUSH's m_h, if it has one. */
  default OptionalInt adaptiveTarget() {
    return OptionalInt.empty();
  }

  /** Whether {@link #setTime} must be called before each request, if the source has times. */
  default boolean needsTime() {
    return false;
  }

  /** The time of the next request. A policy that is never told one counts its requests instead. */
  default void setTime(double seconds) {}

  /** The memory accesses so far, if the policy's paper prices them. */
  default Optional<MemoryAccesses> memoryAccesses() {
    return Optional.empty();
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
