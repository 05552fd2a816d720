package org.clockhand.testbench.formal;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import org.clockhand.model.spec.InputException;

/** The programs that can decide a proof. They share nothing but Yosys's reading of the Verilog. */
public enum Solver {
  /** ABC, on gates. */
  ABC(Duration.ofMinutes(1)),
  /** Z3 under {@code yosys-smtbmc}, on words. It is many times slower, and a second opinion. */
  Z3(Duration.ofMinutes(5));

  private final Duration defaultTimeout;

  Solver(Duration defaultTimeout) {
    this.defaultTimeout = defaultTimeout;
  }

  public static Solver parse(String name) {
    for (Solver solver : values()) {
      if (solver.toString().equalsIgnoreCase(name)) {
        return solver;
      }
    }
    throw new InputException("There is no solver '%s'. Choose abc or z3.".formatted(name));
  }

  Duration defaultTimeout() {
    return defaultTimeout;
  }

  Prover start(ProofNetlist netlist, Duration timeout) throws IOException {
    return switch (this) {
      case ABC -> new Abc(netlist, timeout);
      case Z3 -> new Smtbmc(netlist, timeout);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
