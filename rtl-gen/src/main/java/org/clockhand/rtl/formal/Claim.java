package org.clockhand.rtl.formal;

/**
 * One assertion of a checker, and its part in the proof.
 *
 * @param name the assertion's label in the Verilog
 * @param depth the cycles of hypothesis for its induction
 * @param reported whether it matters to users, and is not just a step towards one that does
 * @param deadline the cycles that it allows for something, which a search for a fault must outlast
 */
public record Claim(String name, Role role, int depth, boolean reported, int deadline) {
  /**
   * What a claim may lean on. Invariants and the contract are proved together, and the argument is
   * not circular: in the first cycle in which one of them failed, the invariants would hold because
   * all held before, and so the contract would too.
   */
  public enum Role {
    /** Follows by induction from the invariants and the contract in earlier cycles. */
    INVARIANT,
    /**
     * What the key index needs of the core. It leans on the few invariants that are promised to it,
     * and on itself in earlier cycles.
     */
    CONTRACT,
    /** A fact about one policy, proved as the contract is. Nothing leans on it. */
    POLICY,
    /** Asserts that something never happens, and is meant to fail. */
    COVER;

    /** Whether other claims' proofs lean on claims of this role. */
    public boolean isLeanedOn() {
      return this == INVARIANT || this == CONTRACT;
    }
  }

  /** The wire that is high when the claim is broken. */
  public String brokenWire() {
    return "breaks_" + name;
  }

  /** The label of the assertion that {@link #brokenFirstWire} stays low. */
  public String stepLabel() {
    return name + "_step";
  }

  /** The wire that is high when the claim is broken though all that it leans on has held. */
  public String brokenFirstWire() {
    return "first_breaks_" + name;
  }
}
