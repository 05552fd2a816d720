package org.clockhand.testbench.cosim.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.tool.ToolException;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever goes wrong with the tools, no run passes and no process stays behind. */
@Isolated("It looks at all of this JVM's children.")
class FaultTest {
  private static final Source ENDLESS = Source.workload("zipf:items=9:requests=1000000000000");
  private static final Source FEW = Source.of(1, 2, 1);

  @TempDir Path folder;

  private static List<ProcessHandle> simulators() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("/simulator"))
        .toList();
  }

  /** The system's tools, but for one that is this script. */
  private Toolbox withFake(String program, String script) throws IOException {
    Path file = Files.writeString(folder.resolve(program), "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    return Toolbox.system().with("PATH", folder + ":" + System.getenv("PATH"));
  }

  @AfterEach
  void noSimulatorIsLeft() {
    assertThat(simulators()).isEmpty();
  }

  @Test
  void killedSimulator() {
    Cosim cosim =
        Toy.cosim().onProgress(sent -> simulators().forEach(ProcessHandle::destroyForcibly));
    assertThatThrownBy(() -> cosim.run(ENDLESS))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("the simulator was killed by signal 9");
  }

  @Test
  void hungSimulator() {
    assertThatThrownBy(() -> Toy.cosim().timeout(Duration.ofMillis(500)).run(Source.of(Toy.HANG)))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("did not answer within 0.5 s");
  }

  @Test
  void interruptedThread() {
    Cosim cosim = Toy.cosim().onProgress(sent -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> cosim.run(ENDLESS)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void modelThatThrows() {
    Cosim cosim = Toy.cosim().model(() -> Toy.followedBy(pins -> List.of().get(0)));
    assertThatThrownBy(() -> cosim.run(FEW)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void modelAndHardwareThatNeverAnswer() {
    VerilogDesign deaf = Toy.design(Toy.VERILOG.replace("= clearing == 0 &&", "= 0 &&"));
    Cosim cosim =
        Toy.cosim()
            .design(deaf)
            .model(() -> Toy.followedBy(pins -> pins.reqReady = pins.rspValid = false));
    assertThat(cosim.run(FEW).failure().orElseThrow().cause())
        .endsWith("no request was accepted or answered for 100256 cycles");
  }

  /** The run has 28 cycles. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "exit 0",
        "cat > /dev/null",
        "cat > /dev/null; echo agreed 27",
        "cat > /dev/null; echo agreed 28; exit 1"
      })
  void simulatorThatDoesNotCompareEveryCycle(String script) throws IOException {
    Cosim cosim = Toy.cosim().icarus();
    cosim.toolbox(withFake("vvp", "cat > /dev/null; echo agreed 28")).run(FEW).assertPassed();
    cosim.toolbox(withFake("vvp", script));
    assertThatThrownBy(() -> cosim.run(FEW))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("no result");
  }

  @Test
  void verilogThatDoesNotCompile() {
    assertThatThrownBy(() -> Toy.cosim().design(Toy.design("module toy(;")).run(FEW))
        .isInstanceOf(ToolException.class)
        .hasMessageContainingAll("verilator ended with exit code 1", "toy.v:1", "syntax error");
  }

  @Test
  void otherCompilerIsNotServedTheOldBuild() throws IOException {
    Toy.cosim().run(FEW).assertPassed();
    Toolbox broken = withFake("g++", "echo g++ 99; [ \"$1\" = --version ]");
    assertThatThrownBy(() -> Toy.cosim().toolbox(broken).run(FEW))
        .isInstanceOf(ToolException.class)
        .hasMessageStartingWith("g++ ended with exit code 1");
  }

  @Test
  void oldVerilatorIsRefused() throws IOException {
    Toolbox old = withFake("verilator", "echo Verilator 4.038 2020-07-11");
    assertThatThrownBy(() -> Toy.cosim().toolbox(old).run(FEW))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("Install Verilator 5");
  }

  @Test
  void damagedSimulatorIsBuiltAgain() throws IOException {
    Rtl rtl = Rtl.of(Toy.design(Toy.VERILOG + "// A build that no other test uses.\n"));
    Build build =
        new Build(rtl, PortStyle.PLAIN.layout(Toy.SPEC), List.of(), Build.Mode.QUICK, false);
    Path program = new Verilator(Toolbox.system()).simulator(build);
    Files.writeString(program, "#!/bin/sh\nexit 9\n");
    Toy.cosim().design(Toy.design(rtl.files().get("toy.v"))).run(FEW).assertPassed();
  }

  @Test
  void unwritableWaveIsRefusedBeforeTheRun() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    for (Path wave : List.of(file.resolve("a.vcd"), folder)) {
      assertThatThrownBy(() -> Toy.cosim().wave(wave))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("Cannot write " + wave);
    }
  }

  @Test
  void waveThatCannotBeWrittenDoesNotHideAMismatch() throws IOException {
    Cosim cosim = Toy.cosim().wave(folder.resolve("later/a.vcd"));
    Files.createFile(folder.resolve("later"));
    CosimResult result = cosim.run(Source.of(Toy.WRONG_SLOT));
    assertThat(result.failure().orElseThrow().wave()).isEmpty();
    assertThat(result.warnings()).singleElement().asString().startsWith("There is no waveform.");
    assertThatThrownBy(() -> cosim.run(FEW)).isInstanceOf(InputException.class);
  }
}
