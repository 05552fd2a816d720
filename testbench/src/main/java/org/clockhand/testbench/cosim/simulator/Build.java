package org.clockhand.testbench.cosim.simulator;

import java.util.List;

/**
 * All that decides what a simulator is, apart from the tools.
 *
 * @param defines Verilog macros, each {@code NAME} or {@code NAME=value}
 * @param wave whether it can write a waveform
 */
public record Build(Rtl rtl, CycleLayout layout, List<String> defines, Mode mode, boolean wave) {
  public enum Mode {
    /** Verilator, compiled to run fast. */
    OPTIMISED,
    /** Verilator, compiled in the least time. */
    QUICK,
    /** Verilator, counting lines and toggles into coverage.dat. */
    COVERAGE,
    ICARUS
  }

  /** The macros that make generated RAMs and assertions as strict as they can be. */
  public static final List<String> STRICT = List.of("CLOCKHAND_RAM_GARBAGE", "CLOCKHAND_ASSERT");

  /** Below this many cycles an optimising compile takes longer than it saves. */
  private static final long SHORT_RUN = 2_000_000;

  /** The build that replays so many cycles into a waveform. */
  Build forWave(long cycles) {
    if (mode == Mode.ICARUS) {
      return this;
    }
    return new Build(rtl, layout, defines, cycles < SHORT_RUN ? Mode.QUICK : Mode.OPTIMISED, true);
  }
}
