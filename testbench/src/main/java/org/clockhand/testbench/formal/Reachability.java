package org.clockhand.testbench.formal;

/** What a solver says of whether a wire can ever be high. */
sealed interface Reachability {
  record Never() implements Reachability {}

  /** It can, in the last of this many cycles from reset; the run is in the witness file. */
  record Reached(int cycles, String witness) implements Reachability {}

  /** It cannot within this many cycles from reset. */
  record Unknown(int cycles) implements Reachability {}
}
