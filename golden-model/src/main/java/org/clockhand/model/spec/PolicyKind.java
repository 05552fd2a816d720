package org.clockhand.model.spec;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A policy's entry in the catalogue: its name, its options and whether it has an engine. */
public record PolicyKind(String name, boolean hardware, String summary, List<Option> options) {
  private static final Option GHOSTS =
      new Option.Choice(
          "ghosts", List.of("exact", "hashed"), "hashed ghosts collide, and have no hardware");
  private static final Option GHOST_CELLS =
      new Option.Whole("k", "1", 1, 32, "cells per entry for hashed ghosts");

  static final Option MAX_MOVES =
      new Option.Whole(
          "max-moves", "", 1, 65_536, "the most entries that the hands pass for one store");

  private static final List<PolicyKind> ALL =
      List.of(
          new PolicyKind("fifo", true, "First in, first out", List.of()),
          new PolicyKind("lru", true, "Least recently used, in a linked list", List.of()),
          new PolicyKind(
              "clock", true, "One hand and a reference bit per entry", List.of(MAX_MOVES)),
          new PolicyKind(
              "car", true, "CLOCK with adaptive replacement, in linked lists", List.of(MAX_MOVES)),
          new PolicyKind(
              "compact-car",
              true,
              "CAR in arrays, with swaps for links",
              List.of(
                  new Option.Real("q", "", 0, 1, "fixes T1's target at this share of the entries"),
                  new Option.Choice(
                      "delta",
                      List.of("divide", "shift"),
                      "how the step of the target is worked out"),
                  MAX_MOVES,
                  new Option.Choice(
                      "ghosts",
                      List.of("exact", "hashed", "fingerprints"),
                      "fingerprints save RAM; hashed ghosts collide, and have no hardware"),
                  GHOST_CELLS)),
          new PolicyKind(
              "cush",
              true,
              "CLOCK-Pro with switching hash tables for ghosts",
              List.of(
                  new Option.Whole("k", "4", 1, 32, "ghost cells per entry"),
                  new Option.Whole("b", "1", 1, 16, "bits per ghost cell"),
                  MAX_MOVES)),
          new PolicyKind(
              "cush-plus",
              true,
              "Our variant of CUSH, which resists loops and scans",
              CushPlusShape.OPTIONS),
          new PolicyKind(
              "sieve",
              true,
              "One queue, and a hand that leaves what it spares in place",
              List.of(MAX_MOVES)),
          new PolicyKind(
              "opc",
              true,
              "Keeps the first chunks of objects, and indexes objects",
              OpcShape.OPTIONS),
          new PolicyKind(
              "rxi", true, "Evicts the video chunk that is least expected", RxiShape.OPTIONS),
          new PolicyKind("random", false, "Any entry, by the seed", List.of()),
          new PolicyKind("lfu", false, "Least frequently used while resident", List.of()),
          new PolicyKind("arc", false, "Adaptive replacement, in LRU lists", List.of()),
          new PolicyKind(
              "lirs", false, "Keeps the keys with the shortest reuse distances", List.of()),
          new PolicyKind(
              "clock-pro",
              false,
              "LIRS on a clock with three hands",
              List.of(
                  GHOSTS, GHOST_CELLS, new Option.Whole("history", "2", 1, 8, "ghosts per entry"))),
          new PolicyKind(
              "s3-fifo",
              false,
              "A small, a main and a ghost queue",
              List.of(new Option.Whole("promote", "2", 1, 3, "uses that lead to the main queue"))),
          new PolicyKind("opt", false, "Belady's bound, which knows the future", List.of()));

  /** Every policy, in the order of {@code clockhand list}. */
  public static List<PolicyKind> all() {
    return ALL;
  }

  /** Whether it reads a key as an object and a chunk. */
  public boolean knowsChunks() {
    return options.contains(ChunkLayout.OPTION);
  }

  public static PolicyKind named(String name) {
    for (PolicyKind kind : ALL) {
      if (kind.name.equals(name)) {
        return kind;
      }
    }
    throw new InputException(
        "There is no policy '%s'. Choose from %s."
            .formatted(name, ALL.stream().map(PolicyKind::name).collect(joining(", "))));
  }
}
