package org.clockhand.rtl.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.clockhand.rtl.hdl.ElaborationException;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.When;
import org.clockhand.rtl.hdl.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Verilog keeps the statements, the headings and the comments of its source. */
class PrintedShapeTest {
  private enum Phase {
    IDLE,
    SWEEP,
    NEVER_ENTERED
  }

  private final Blank top = new Blank();
  private final Wire a = top.input("a", 1);
  private final Wire b = top.input("b", 1);

  @Test
  void whenIsAnIfAndRegistersThatChangeTogetherShareABlock() {
    Reg count = top.reg("count", 4, 0);
    Reg last = top.reg("last", 1);
    Wire busy = top.output("busy", 1);
    busy.set(false);
    top.when(a, () -> count.next(0))
        .elseWhen(
            b,
            () -> {
              count.next(count.add(1));
              last.next(count.all());
              busy.set(last);
            });

    assertThat(top.text()).contains("output reg  busy");
    assertThat(top.body())
        .isEqualTo(
            """
              reg  [3:0] count_q;
              reg  last_q;

              always @* begin
                busy = 1'b0;
                if (!a) begin
                  if (b) busy = last_q;
                end
              end

              always @(posedge clk) begin
                if (a) begin
                  count_q <= 4'd0;
                end else if (b) begin
                  count_q <= count_q + 4'd1;
                  last_q <= &count_q;
                end
                if (rst) count_q <= 4'd0;
              end
            """);
  }

  @Test
  void stateMachineIsACaseWithItsDefaultsFirst() {
    StateMachine<Phase> phase = top.stateMachine("phase", Phase.class, Phase.IDLE);
    Wire done = top.output("done", 1);
    done.set(false);
    phase.in(Phase.IDLE, "Waits.", () -> top.when(a, () -> phase.go(Phase.SWEEP)));
    phase.in(
        Phase.SWEEP,
        () -> {
          done.set(true);
          phase.go(Phase.IDLE);
        });

    assertThat(top.body())
        .contains("localparam [1:0] PHASE_IDLE = 2'd0;", "else phase_q <= phase_d;")
        .doesNotContain("NEVER_ENTERED")
        .contains(
            """
                phase_d = phase_q;
                case (phase_q)
                  // Waits.
                  PHASE_IDLE: begin
                    if (a) phase_d = PHASE_SWEEP;
                  end
            """);
  }

  @Test
  void enumerationsAreNamed() {
    Wire op = top.input("op", 2);
    top.output("sweeps", op.is(Phase.SWEEP));
    assertThat(top.body())
        .contains("localparam [1:0] PHASE_SWEEP = 2'd1;", "assign sweeps = op == PHASE_SWEEP;");
  }

  @Test
  void logicAndRegistersStandUnderTheirHeadingsWithTheirComments() {
    top.header("Counts.", "a cycle.", "a is steady.");
    a.comment("Counts one.");
    Reg count = top.reg("count", 2, 0).comment("How many so far.");
    top.section("Reading");
    top.note("It is about to wrap.");
    Signal full = top.wire("full", count.all());
    top.section("Counting", "It stops when it is full.");
    top.note("The usual case.");
    top.when(a.andNot(full), () -> count.next(count.add(1)));
    top.section("Reading");
    top.output("stalls", full.and(b));

    assertThat(top.text())
        .contains(
            "// Counts.\n//\n// Latency: a cycle.\n//\n// Assumes: a is steady.\n// verilator lint_save")
        .containsPattern("wire a, +// Counts one.\n");
    assertThat(top.body().replaceAll(" *// -+\n", ""))
        .isEqualTo(
            """
              // Read above their logic, which is under "Counting":
              reg  [1:0] count_q;  // How many so far.

              // Reading
              // It is about to wrap.
              wire full = &count_q;
              assign stalls = full && b;

              // Counting
              // It stops when it is full.

              always @(posedge clk) begin
                if (rst) begin
                  count_q <= 2'd0;
                end else begin
                  // The usual case.
                  if (a && !full) count_q <= count_q + 2'd1;
                end
              end
            """);
  }

  @Test
  void onlyADeclaredSignalTakesAComment() {
    assertThatThrownBy(() -> a.and(b).comment("Both."))
        .isInstanceOf(ElaborationException.class)
        .hasMessageEndingWith("Give it one with wire(name, value).");
  }

  @Test
  void renamesAreGoneAndNamesDoNotStutter() {
    Blank child = new Blank("target");
    Wire in = child.input("in", 1);
    Wire met = child.output("target_met", in.not());
    top.instance("target", child);
    in.set(top.wire("other_name", top.wire("a_again", a)));
    top.output("out", top.wire("met_again", met).and(b));

    assertThat(top.body())
        .isEqualTo(
            """
              wire target_met;
              t_target u_target (
                .in(a),
                .target_met(target_met)
              );

              assign out = target_met && b;
            """);
  }

  @Test
  void noExpressionChainsMoreThanThreeChoices() {
    Wire word = top.input("word", 8);
    Signal value = word;
    for (int bit = 0; bit < 8; bit++) {
      value = word.lt(bit + 1).mux(word.add(bit + 1), value);
    }
    top.output("inverted", value.not());

    assertThat(List.of(top.body().split(";")))
        .map(statement -> statement.chars().filter(c -> c == '?').count())
        .contains(3L)
        .allMatch(choices -> choices <= 3);
  }

  @Test
  void longChainOfChoicesBecomesBranches() {
    Wire word = top.input("word", 8);
    Signal value = word;
    for (int bound = 1; bound <= 4; bound++) {
      value = word.lt(bound).mux(word.add(bound), value);
    }
    top.output("out", value);

    assertThat(top.body()).contains("else if (word < 8'd1) out = word + 8'd1;").doesNotContain("?");
  }

  /** One block for both would read what it drives, which tools take for a loop. */
  @Test
  void wireThatFeedsAnotherHasItsOwnBlock() {
    Wire first = top.wire("first", 1);
    Wire second = top.output("second", 1);
    first.set(false);
    second.set(false);
    top.when(
        a,
        () -> {
          second.set(first.not());
          first.set(b);
        });

    assertThat(top.body().split("always @\\*")).hasSize(3);
  }

  /** A tool's parser goes a level deeper with each {@code else}. */
  @ParameterizedTest
  @CsvSource({"200, 199", "2000, 0"})
  void longChainIsFlatUntilItWouldOverflowAParser(int branches, int elses) {
    Wire index = top.input("index", 12);
    Reg found = top.reg("found", 12);
    When chain = top.when(a, () -> found.next(0));
    for (int i = 1; i < branches; i++) {
      int value = i;
      chain = chain.elseWhen(index.lt(value), () -> found.next(value));
    }
    top.output("out", found);

    assertThat(top.body().lines().filter(line -> line.startsWith("    else if (index <")))
        .hasSize(elses);
    assertThat(top.body()).contains("index < 12'd" + (branches - 1));
  }

  @Test
  void attributeStandsBeforeItsPortAndStaysAString() {
    top.output("out", a.and(b));
    top.attribute("b", "X_INTERFACE_INFO", "vendor.com:signal:data:1.0 b DATA");

    assertThat(top.text())
        .contains(
            "  (* X_INTERFACE_INFO = \"vendor.com:signal:data:1.0 b DATA\" *)\n  input  wire b");
    assertThatThrownBy(() -> top.attribute("b", "KEY", "\" *) wire x; (* y = \""))
        .isInstanceOf(ElaborationException.class);
  }
}
