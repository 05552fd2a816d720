package org.clockhand.testbench.formal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.clockhand.rtl.formal.Claim;
import org.clockhand.rtl.formal.Claim.Role;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.ToolException;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Both solvers on a circuit whose answers are known. */
class ProverTest {
  private static final String CIRCUIT =
      """
      module top(input clk, input rst, input [31:0] x, input [31:0] y);
        initial assume (rst);
        reg [3:0] count;
        reg [1:0] age = 0;
        always @(posedge clk) begin
          count <= rst || count == 9 ? 0 : count + 1;
          age <= age + (age != 3);
        end
        wire [63:0] product = x * y;
        wire breaks_it = %s;
        reg held = 1;
        always @(posedge clk) held <= rst || held && !breaks_it;
        wire first_breaks_it = held && breaks_it;
        always @* begin
          it: assert (!breaks_it);
          it_step: assert (!first_breaks_it);
        end
      endmodule
      """;

  /** The first cycle is the reset, so the count is 7 in the ninth. */
  private static final String REACHES_SEVEN = "!rst && count == 7";

  @TempDir Path folder;
  private Toolbox toolbox = Toolbox.system();
  private Duration timeout = Duration.ofMinutes(1);

  private static Claim claim(int depth) {
    return new Claim("it", Role.INVARIANT, depth, true, 0);
  }

  private Prover prover(Solver solver, String fault) throws IOException {
    var design =
        new VerilogDesign("top", Map.of("top.v", CIRCUIT.formatted(fault)), List.of(), List.of());
    List<String> wires = List.of("breaks_it", "first_breaks_it");
    return solver.start(new ProofNetlist(toolbox, folder, design, wires, List.of()), timeout);
  }

  @ParameterizedTest
  @EnumSource
  void provesAnInvariantAtAnyDepth(Solver solver) throws IOException {
    Prover prover = prover(solver, "!rst && count > 9");
    assertThat(List.of(1, 3, 6)).allMatch(depth -> prover.provesStep(claim(depth)));
  }

  @ParameterizedTest
  @EnumSource
  void doesNotProveWhatFailsLate(Solver solver) throws IOException {
    Prover prover = prover(solver, REACHES_SEVEN);
    assertThat(List.of(1, 3, 6)).noneMatch(depth -> prover.provesStep(claim(depth)));
  }

  /** No state follows two others and has this age, so only the base case can find it. */
  @ParameterizedTest
  @EnumSource
  void doesNotProveWhatFailsOnlyAtTheStart(Solver solver) throws IOException {
    Prover prover = prover(solver, "age == 1");
    assertThat(List.of(1, 3, 6)).noneMatch(depth -> prover.provesStep(claim(depth)));
  }

  @ParameterizedTest
  @EnumSource
  void countsTheCyclesOfASearchExactly(Solver solver) throws IOException {
    Prover prover = prover(solver, REACHES_SEVEN);
    assertThat(prover.search(claim(3), 8)).isEqualTo(new Reachability.Unknown(8));
    var run = (Reachability.Reached) prover.search(claim(3), 9);
    assertThat(run.cycles()).isEqualTo(9);
    assertThat(prover.waveform(claim(3), run)).content().contains(" count ", "b0111 ");
  }

  /** The number is a prime, so the claim holds, but showing it takes far longer than a second. */
  @Test
  void z3OutOfTimeProvesNothing() throws IOException {
    timeout = Duration.ofSeconds(1);
    Prover prover = prover(Solver.Z3, "product == 64'd2305843009213693951");
    assertThat(prover.provesStep(claim(3))).isFalse();
    assertThat(prover.search(claim(3), 5)).isEqualTo(new Reachability.Unknown(0));
  }

  @Tag("proofs")
  @Test
  void abcThatOverrunsAStepProvesNothing(@TempDir Path bin) throws IOException {
    Path yosys = toolbox.find(Tool.YOSYS).orElseThrow();
    Files.createSymbolicLink(bin.resolve("yosys"), yosys);
    Path stuck = bin.resolve("yosys-abc");
    Files.writeString(
        stuck,
        """
        #!/bin/sh
        case "$*" in *satoko* | *"ind -v"*) exec sleep 600 ;; esac
        exec "$REAL_ABC" "$@"
        """);
    assertThat(stuck.toFile().setExecutable(true)).isTrue();
    toolbox =
        toolbox
            .with("PATH", bin + File.pathSeparator + System.getenv("PATH"))
            .with("REAL_ABC", yosys.resolveSibling("yosys-abc").toString());
    timeout = Duration.ofSeconds(1);

    Prover prover = prover(Solver.ABC, "!rst && count > 9");
    assertThat(List.of(3, 6)).noneMatch(depth -> prover.provesStep(claim(depth)));
  }

  @Test
  void z3IsNeverAskedAboutAnAssertionThatIsNotThere() throws IOException {
    Prover prover = prover(Solver.Z3, REACHES_SEVEN);
    assertThatThrownBy(() -> prover.provesStep(new Claim("other", Role.INVARIANT, 3, true, 0)))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("0 elements instead of the asserted 1");
  }

  @Test
  void aMissingZ3SaysHowToGetIt() {
    toolbox = toolbox.with("PATH", folder.toString());
    assertThatThrownBy(() -> prover(Solver.Z3, REACHES_SEVEN))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("apt-get install z3");
  }
}
