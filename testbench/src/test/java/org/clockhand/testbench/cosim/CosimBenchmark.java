package org.clockhand.testbench.cosim;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.testbench.tool.Scratch;
import org.clockhand.testbench.tool.Toolbox;

/**
 * Times co-simulation beside a bare C++ loop round the same Verilated engine, built alike. The loop
 * has its keys in memory and times itself; co-simulation is timed whole, from generating the
 * Verilog and drawing the requests to the verdict. Arguments: the policies to time.
 */
public final class CosimBenchmark {
  private static final Source REQUESTS =
      Source.workload("zipf:alpha=1.0:items=300000:requests=3000000");
  private static final int KEY_BITS = 32;
  private static final int ROUNDS = 5;

  private CosimBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<String> policies =
        args.length > 0 ? List.of(args) : List.of("clock", "cush", "compact-car");
    try (Scratch scratch = Toolbox.system().cache().scratch()) {
      Path keys = writeKeys(scratch.folder().resolve("keys"));
      System.out.println("policy       entries  bare Mcycles/s  cosim Mcycles/s  ratio");
      for (String policy : policies) {
        for (int entries : new int[] {256, 16_384}) {
          measure(EngineSpec.of(policy, entries).withKeyBits(KEY_BITS), keys);
        }
      }
    }
  }

  private static void measure(EngineSpec spec, Path keys) {
    Rtl rtl = Rtl.of(Engines.generate(spec, Engines.defaultTop(spec)));
    Build build = new Build(rtl, EngineLayout.of(spec), List.of(), Build.Mode.OPTIMISED, false);
    Path loop = new Verilator(Toolbox.system()).program(build, Verilator.resource("bare.cpp"));
    Cosim.of(spec).run(REQUESTS.limit(1)).assertPassed();

    double[] bare = new double[ROUNDS];
    double[] cosim = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      String[] report =
          Toolbox.system().command(loop).add(keys.toString()).run().strip().split(" ");
      bare[round] = Long.parseLong(report[0]) / Double.parseDouble(report[2]) / 1e6;

      long start = System.nanoTime();
      Counts counts = Cosim.of(spec).run(REQUESTS).assertPassed().counts();
      cosim[round] = counts.cycles() * 1e3 / (System.nanoTime() - start);
      if (counts.hits() != Long.parseLong(report[1])) {
        throw new AssertionError("The two runs did different work: " + List.of(report) + counts);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%-12s %7d  %14.2f  %15.2f  %5.2f%n",
        spec.policy(),
        spec.entries(),
        median(bare),
        median(cosim),
        median(cosim) / median(bare));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static Path writeKeys(Path file) throws IOException {
    ByteBuffer word = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.nativeOrder());
    try (RequestStream stream = REQUESTS.open();
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (var batch = new RequestBatch(); stream.next(batch); ) {
        for (int i = 0; i < batch.size(); i++) {
          out.write(word.putLong(0, batch.key(i)).array());
        }
      }
    }
    return file;
  }
}
