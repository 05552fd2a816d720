package org.clockhand.testbench.formal;

import java.io.IOException;
import java.nio.file.Path;
import org.clockhand.rtl.formal.Claim;

/** One solver at work on one netlist. Safe to share between threads. */
sealed interface Prover permits Abc, Smtbmc {
  /** Whether induction shows that the claim holds for as long as all that it leans on does. */
  boolean provesStep(Claim claim);

  /** Tries to break the claim in every run from reset of up to this many cycles. */
  Reachability search(Claim claim, int cycles);

  /** The VCD file of a run that {@link #search} found. */
  Path waveform(Claim claim, Reachability.Reached run) throws IOException;
}
