package org.clockhand.testbench.cosim;

/** A broken rule of the engine's contract. It ends a run, and is reported as its failure. */
final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Violation(String rule) {
    super(rule, null, false, false);
  }
}
