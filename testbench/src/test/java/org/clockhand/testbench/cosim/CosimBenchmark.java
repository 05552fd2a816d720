package org.clockhand.testbench.cosim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Scratch;
import org.clockhand.testbench.tool.Toolbox;

/**
 * Times co-simulation beside a bare C++ loop round the same Verilated engine, built alike. Both
 * have their keys in memory. The loop times itself; co-simulation is timed whole, from generating
 * the Verilog to the verdict. Then it shows the memory of a long run, and times small commands. It
 * needs Linux, and the checkout as its working folder. Arguments: the policies to time.
 */
public final class CosimBenchmark {

  private static final int KEY_BITS = 32;
  private static final int ROUNDS = 3;
  private static final int COLUMNS = 5;

  private CosimBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<String> policies =
        args.length > 0 ? List.of(args) : List.of("clock", "cush", "compact-car");
    try (Scratch scratch = Toolbox.system().cache().scratch()) {

      System.out.println("Mcycles/s             by the clock            by CPU time");
      System.out.println(
          "policy       entries    bare  cosim  ratio      bare simulator   Java  ratio");
      measureAll(policies, scratch.folder().resolve("keys"));
      memory(EngineSpec.of(policies.get(0), 256).withKeyBits(KEY_BITS));
      time("cosim --policy compact-car --entries 64 --limit 1000");
      for (int entries : new int[] {64, 1 << 24}) {
        String folder = scratch.folder().resolve("rtl" + entries).toString();
        time("generate --policy compact-car --entries " + entries, "--out", folder);
      }
    }
  }

  private static void measureAll(List<String> policies, Path file) throws IOException {
    long[] keys = drawKeys();
    ByteBuffer bytes = ByteBuffer.allocate(keys.length * Long.BYTES).order(ByteOrder.nativeOrder());
    bytes.asLongBuffer().put(keys);
    Files.write(file, bytes.array());
    for (String policy : policies) {
      for (int entries : new int[] {256, 16_384}) {
        measure(EngineSpec.of(policy, entries).withKeyBits(KEY_BITS), Source.of(keys), file);
      }
    }
  }

  private static void measure(EngineSpec spec, Source requests, Path keys) {
    Rtl rtl = Rtl.of(Engines.generate(spec, Engines.defaultTop(spec)));
    Build build =
        new Build(rtl, PortStyle.PLAIN.layout(spec), List.of(), Build.Mode.OPTIMISED, false);
    Path loop = new Verilator(Toolbox.system()).program(build, Verilator.resource("bare.cpp"));
    Cosim.of(spec).run(requests.limit(1)).assertPassed();

    double[][] rounds = new double[COLUMNS][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      double[] figures = round(spec, requests, loop, keys);
      for (int column = 0; column < COLUMNS; column++) {
        rounds[column][round] = figures[column];
      }
    }
    double[] rates = Arrays.stream(rounds).mapToDouble(CosimBenchmark::median).toArray();
    System.out.printf(
        Locale.ROOT,
        "%-12s %7d  %6.2f %6.2f %6.2f    %6.2f %9.2f %6.2f %6.2f%n",
        spec.policy(),
        spec.entries(),
        rates[0],
        rates[1],
        rates[1] / rates[0],
        rates[2],
        rates[3],
        rates[4],
        Math.min(rates[3], rates[4]) / rates[2]);
  }

  /** Millions of cycles a second: of both runs by the clock, then of each process by its CPU. */
  private static double[] round(EngineSpec spec, Source requests, Path loop, Path keys) {
    String[] bare = Toolbox.system().command(loop).add(keys.toString()).run().strip().split(" ");
    double bareCycles = Long.parseLong(bare[0]) / 1e6;
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    double childrenBefore = childrenCpuSeconds();
    long javaBefore = threads.getCurrentThreadCpuTime();
    long start = System.nanoTime();
    Counts counts = Cosim.of(spec).run(requests).assertPassed().counts();
    double seconds = (System.nanoTime() - start) / 1e9;
    double javaSeconds = (threads.getCurrentThreadCpuTime() - javaBefore) / 1e9;
    if (counts.hits() != Long.parseLong(bare[1])) {
      throw new AssertionError("The two runs did different work: " + List.of(bare) + counts);
    }
    double cycles = counts.cycles() / 1e6;
    return new double[] {
      bareCycles / Double.parseDouble(bare[2]),
      cycles / seconds,
      bareCycles / Double.parseDouble(bare[3]),
      cycles / (childrenCpuSeconds() - childrenBefore),
      cycles / javaSeconds
    };
  }

  /** Of the children that have ended: Linux's cutime and cstime, in hundredths of a second. */
  private static double childrenCpuSeconds() {
    String stat = read(Path.of("/proc/self/stat"));
    String[] afterName = stat.substring(stat.lastIndexOf(')') + 2).split(" ");
    return (Long.parseLong(afterName[13]) + Long.parseLong(afterName[14])) / 100.0;
  }

  /** Prints what both processes hold early and late in one run. */
  private static void memory(EngineSpec spec) {
    long[] sent = {0};
    long[] nextStop = {200_000};
    Cosim.of(spec)
        .onProgress(
            requests -> {
              sent[0] += requests;
              if (sent[0] >= nextStop[0]) {
                printMemory(nextStop[0]);
                nextStop[0] *= 10;
              }
            })
        .run(Source.workload("zipf:alpha=1.0:items=300000:requests=20000000"))
        .assertPassed();
  }

  private static void printMemory(long requests) {
    System.gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    ProcessHandle simulator =
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("/simulator"))
            .findFirst()
            .orElseThrow();
    String peak =
        read(Path.of("/proc", Long.toString(simulator.pid()), "status"))
            .replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1");
    System.out.printf(
        Locale.ROOT,
        "After %,d requests: live Java heap %d kB, simulator's peak %s kB%n",
        requests,
        heap / 1024,
        peak);
  }

  /** Times a whole command, after a first run that fills the cache. */
  private static void time(String arguments, String... more) {
    Command command =
        Toolbox.system().command(Path.of("clockhand")).add(arguments.split(" ")).add(more);
    command.run();
    double[] seconds = new double[ROUNDS];
    double cpuBefore = childrenCpuSeconds();
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      command.run();
      seconds[round] = (System.nanoTime() - start) / 1e9;
    }
    System.out.printf(
        Locale.ROOT,
        "%5.2f s (%.2f s of CPU)  ./clockhand %s%n",
        median(seconds),
        (childrenCpuSeconds() - cpuBefore) / ROUNDS,
        arguments);
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static long[] drawKeys() {
    LongStream.Builder keys = LongStream.builder();
    try (RequestStream stream =
        Source.workload("zipf:alpha=1.0:items=300000:requests=6000000").open()) {
      for (var batch = new RequestBatch(); stream.next(batch); ) {
        IntStream.range(0, batch.size()).mapToLong(batch::key).forEach(keys);
      }
    }
    return keys.build().toArray();
  }
}
