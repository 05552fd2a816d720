package org.clockhand.testbench.unit;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.testbench.cosim.UnitBench;
import org.clockhand.testbench.cosim.UnitCycle;

/** Runs a unit through operations that may each take several cycles. */
public final class Script {
  private final ArrayDeque<Consumer<UnitCycle>> planned = new ArrayDeque<>();

  public void cycle(Consumer<UnitCycle> cycle) {
    planned.add(cycle);
  }

  /**
   * Calls {@code operation} whenever the planned cycles run out; the strobes are low by default.
   */
  public void run(Component unit, int cycles, List<String> strobes, Runnable operation) {
    UnitBench.of(Verilog.print(unit, "unit"))
        .run(
            cycles,
            cycle -> {
              while (planned.isEmpty()) {
                operation.run();
              }
              strobes.forEach(strobe -> cycle.set(strobe, false));
              planned.remove().accept(cycle);
            });
  }
}
