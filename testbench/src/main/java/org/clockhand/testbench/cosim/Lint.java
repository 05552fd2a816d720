package org.clockhand.testbench.cosim;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Scratch;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;

/**
 * What {@code verilator --lint-only -Wall} says of a design.
 *
 * @param findings each warning or error, with the source lines that it quotes
 */
public record Lint(String top, List<String> findings) {
  /** Lints the design with these Verilog macros defined. */
  public static Lint of(VerilogDesign design, String... defines) {
    Toolbox toolbox = Toolbox.system();
    try (Scratch scratch = toolbox.cache().scratch()) {
      Command lint =
          toolbox
              .command(Tool.VERILATOR)
              .in(scratch.folder())
              .add("--lint-only", "-Wall", "--top-module", design.top())
              .add(Rtl.of(design).writeInto(scratch.folder()));
      List.of(defines).forEach(define -> lint.add("-D" + define));
      Command.Outcome outcome = lint.attempt();
      List<String> findings =
          Pattern.compile("(?m)^(?=%)")
              .splitAsStream(outcome.output())
              .filter(text -> text.startsWith("%") && !text.startsWith("%Error: Exiting due to"))
              .map(String::strip)
              .toList();
      if (findings.isEmpty() && outcome.exitCode() != 0) {
        throw lint.failure(outcome);
      }
      return new Lint(design.top(), findings);
    } catch (IOException e) {
      throw toolbox.cache().unusable(e);
    }
  }

  /** Throws an {@link AssertionError} that quotes the findings, if there are any. */
  public void assertClean() {
    if (!findings.isEmpty()) {
      throw new AssertionError("Verilator's lint of " + top + ":\n" + String.join("\n", findings));
    }
  }
}
