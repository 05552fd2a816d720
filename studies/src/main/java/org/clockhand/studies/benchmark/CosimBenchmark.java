package org.clockhand.studies.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.PortStyle;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.cosim.simulator.Verilator;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Scratch;
import org.clockhand.testbench.tool.Toolbox;

/**
 * Times co-simulation beside a bare C++ loop round the same Verilated engine, built alike. Both
 * have their keys in memory. The loop times itself; co-simulation is timed whole, from generating
 * the Verilog to the verdict. Then it shows the memory of a long run, and times small commands. It
 * exits with 1 if a target is missed. It needs Linux, and the checkout as its working folder.
 * Arguments: the policies to time.
 *
 * <p>On a virtual machine, one copy of a program can take a third longer than an identical one for
 * as long as it stays in the page cache. So if one row stands out, measure again with a new {@code
 * CLOCKHAND_CACHE}.
 */
public final class CosimBenchmark {

  private static final String BARE_LOOP = "/org/clockhand/studies/benchmark/bare.cpp";
  private static final int KEY_BITS = 32;
  private static final int ROUNDS = 3;
  private static final int COLUMNS = 5;
  private static final double LEAST_SHARE = 0.6;
  private static final double MOST_START_SECONDS = 2;

  /** What must not grow may still differ by this factor, as noise. */
  private static final double MOST_GROWTH = 1.25;

  /** What Java and the simulator hold, in kB, after so many requests. */
  private record Footprint(long requests, long liveHeap, long simulatorPeak) {}

  private final ReportTable byClock =
      new ReportTable("Engine", "Entries", "Bare loop", "Co-simulation", "Share", "Target");
  private final ReportTable byProcessor =
      new ReportTable("By processor time", "Entries", "Bare loop", "Simulator", "Java", "Share");
  private final ReportTable bounds = new ReportTable("Measure", "Value", "At most", "Target");
  private boolean allMet = true;

  private CosimBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<String> policies =
        args.length > 0 ? List.of(args) : List.of("clock", "cush", "compact-car");
    var benchmark = new CosimBenchmark();
    try (Scratch scratch = Toolbox.system().cache().scratch()) {
      benchmark.judgeSpeeds(policies, scratch.folder().resolve("keys"));
      benchmark.judgeMemory(EngineSpec.of(policies.get(0), 256).withKeyBits(KEY_BITS));
      benchmark.judgeCommands(scratch.folder());
    }
    System.out.println(
        "\nRates are in millions of cycles a second. The least share is " + LEAST_SHARE + ".\n");
    for (ReportTable table : List.of(benchmark.byClock, benchmark.byProcessor, benchmark.bounds)) {
      System.out.println(table.markdown());
    }
    System.exit(benchmark.allMet ? 0 : 1);
  }

  private String verdict(boolean met) {
    allMet &= met;
    return met ? "met" : "MISSED";
  }

  private void judgeAtMost(double bound, double measured, String what) {
    bounds.row(what, measured, bound, verdict(measured <= bound));
  }

  private void judgeSpeeds(List<String> policies, Path file) throws IOException {
    long[] keys = drawKeys();
    ByteBuffer bytes = ByteBuffer.allocate(keys.length * Long.BYTES).order(ByteOrder.nativeOrder());
    bytes.asLongBuffer().put(keys);
    Files.write(file, bytes.array());
    for (String policy : policies) {
      for (int entries : new int[] {256, 16_384}) {
        judgeSpeed(EngineSpec.of(policy, entries).withKeyBits(KEY_BITS), Source.of(keys), file);
      }
    }
  }

  private void judgeSpeed(EngineSpec spec, Source requests, Path keys) {
    Rtl rtl = Rtl.of(Engines.generate(spec.withFixedSeed(), Engines.defaultTop(spec)));
    Build build =
        new Build(rtl, PortStyle.PLAIN.layout(spec), List.of(), Build.Mode.OPTIMISED, false);
    Path loop =
        new Verilator(Toolbox.system()).program(build, Verilator.resource(BARE_LOOP), List.of());
    Cosim.of(spec).run(requests.limit(1)).assertPassed();

    double[][] rounds = new double[COLUMNS][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      double[] figures = round(spec, requests, loop, keys);
      for (int column = 0; column < COLUMNS; column++) {
        rounds[column][round] = figures[column];
      }
    }
    double[] rates = Arrays.stream(rounds).mapToDouble(CosimBenchmark::median).toArray();
    String policy = "`" + spec.policy() + "`";
    double share = rates[1] / rates[0];
    byClock.row(policy, spec.entries(), rates[0], rates[1], share, verdict(share >= LEAST_SHARE));
    byProcessor.row(
        policy,
        spec.entries(),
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

  /** Compares what both processes hold early and late in one run. */
  private void judgeMemory(EngineSpec spec) {
    List<Footprint> stops = new ArrayList<>();
    long[] sent = {0};
    long[] nextStop = {200_000};
    Cosim.of(spec)
        .onProgress(
            requests -> {
              sent[0] += requests;
              if (sent[0] >= nextStop[0]) {
                stops.add(footprint(nextStop[0]));
                nextStop[0] *= 10;
              }
            })
        .run(Source.workload("zipf:alpha=1.0:items=300000:requests=20000000"))
        .assertPassed();
    for (Footprint stop : stops) {
      System.out.printf(
          Locale.ROOT,
          "After %,d requests: live Java heap %d kB, simulator's peak %d kB%n",
          stop.requests,
          stop.liveHeap,
          stop.simulatorPeak);
    }
    Footprint first = stops.get(0);
    Footprint last = stops.get(stops.size() - 1);
    judgeAtMost(MOST_GROWTH, (double) last.liveHeap / first.liveHeap, "Last heap over first");
    judgeAtMost(
        MOST_GROWTH, (double) last.simulatorPeak / first.simulatorPeak, "Last peak over first");
  }

  private static Footprint footprint(long requests) {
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
    return new Footprint(requests, heap / 1024, Long.parseLong(peak));
  }

  private void judgeCommands(Path folder) {
    double start = time("cosim --policy compact-car --entries 64 --limit 1000");
    judgeAtMost(MOST_START_SECONDS, start, "Seconds for a repeated small run");
    String generate = "generate --policy compact-car --entries ";
    double small = time(generate + 64, "--out", folder.resolve("small").toString());
    double large = time(generate + (1 << 24), "--out", folder.resolve("large").toString());
    judgeAtMost(MOST_GROWTH, large / small, "Time for the large engine over the small");
  }

  /** Times a whole command, after a first run that fills the cache. */
  private static double time(String arguments, String... more) {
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
    return median(seconds);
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
