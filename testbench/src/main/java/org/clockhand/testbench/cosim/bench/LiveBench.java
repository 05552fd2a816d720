package org.clockhand.testbench.cosim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.tool.Child;

/**
 * A bench that is given its steps as they come, and hands back what left the design. Between two
 * calls the design's clock stands, and the simulator sleeps.
 */
public final class LiveBench implements AutoCloseable {
  private final BenchRun run;
  private final ExternalSimulator simulator;
  private final Child child;
  private final DataInputStream printed;
  private final BenchInput input = new BenchInput();
  private boolean ended;

  LiveBench(BenchRun run, ExternalSimulator simulator) {
    this.run = run;
    this.simulator = simulator;
    child = simulator.command(BenchRun.JOINT, BenchRun.BENCH, List.of("+live")).converse();
    printed = new DataInputStream(child.received());
    input.append(run.settings());
  }

  /**
   * The frames that left at all sinks because of these steps, of which none may be a drain. It is
   * empty if the run has failed, and {@link #finish} then says why.
   */
  public Optional<List<SavedFrame>> play(List<Step> steps) {
    steps.forEach(step -> run.add(input, step));
    run.add(input, new Step.Drain());
    input.sendTo(child);
    return receive();
  }

  /** Ends the run, once nothing more has left for a while. */
  public BenchResult finish() {
    BenchRun.end(input, child);
    receive();
    String verdict;
    try {
      verdict = new String(printed.readAllBytes(), UTF_8);
    } catch (IOException e) {
      verdict = "";
    }
    return run.result(simulator, verdict, child.finish());
  }

  @Override
  public void close() {
    child.close();
  }

  private Optional<List<SavedFrame>> receive() {
    try {
      long size = ended ? -1 : SavedFrame.word(printed);
      if (size >= 0) {
        byte[] all = new byte[Math.toIntExact(size)];
        printed.readFully(all);
        List<SavedFrame> frames = new ArrayList<>();
        for (var rest = new ByteArrayInputStream(all); rest.available() > 0; ) {
          frames.add(SavedFrame.read(rest).orElseThrow());
        }
        return Optional.of(frames);
      }
    } catch (IOException brokeOff) {
      // With no verdict, finish tells how the simulator ended.
    }
    ended = true;
    return Optional.empty();
  }
}
