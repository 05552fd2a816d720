package org.clockhand.studies.claims;

import static org.clockhand.model.io.Text.decimal;

import java.util.Locale;

/** A measured number and the bound that it must keep. NaN keeps no bound. */
public record Check(Role role, String quantity, double measured, boolean upper, double bound) {
  /** What a check weighs in the verdict. */
  public enum Role {
    /** It is the claim itself. */
    MAIN,
    /** It is a detail that the paper gives with the claim. */
    SUPPORTING,
    /** Our workload was chosen to meet it, so it shows nothing. */
    FITTED;

    Check atMost(double bound, double measured, String quantity) {
      return new Check(this, quantity, measured, true, bound);
    }

    Check atLeast(double bound, double measured, String quantity) {
      return new Check(this, quantity, measured, false, bound);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean met() {
    return upper ? measured <= bound : measured >= bound;
  }

  public String rule() {
    return (upper ? "at most " : "at least ") + decimal(bound);
  }
}
