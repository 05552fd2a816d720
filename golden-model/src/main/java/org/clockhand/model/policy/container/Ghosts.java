package org.clockhand.model.policy.container;

import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;

/** The keys that a policy remembers after evicting them, each under a number below the capacity. */
public sealed interface Ghosts permits KeyTable, CollidingGhosts, FingerprintGhosts {
  Option CELLS = new Option.Whole("k", "1", 1, 32, "cells per entry for hashed ghosts");

  /** By a policy's options {@code ghosts} and {@code k}. */
  static Ghosts of(Options options, int entries, int capacity, long seed) {
    return switch (options.word("ghosts")) {
      case "hashed" -> new CollidingGhosts(capacity, entries * options.integer("k"), seed);
      case "fingerprints" -> new FingerprintGhosts(entries, seed);
      default -> new KeyTable(capacity);
    };
  }

  /** The number that the key leads to, or {@link KeyTable#ABSENT}. */
  int find(long key);

  int add(long key);

  void remove(int number);

  long key(int number);

  int size();
}
