package org.clockhand.studies.evidence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Counts;

/**
 * Co-simulates an engine with its index behind AXI4 until it is full and has evicted a million
 * keys, and exits with 1 if it fails or takes too much memory. Takes an engine, as {@code
 * cush:10000000}. It needs Linux.
 */
public final class FullSize {
  private static final long EVICTIONS = 1_000_000;
  private static final double MOST_GIGABYTES = 16;

  /** Keys are drawn evenly from so many for each entry, so some hit and some ghosts return. */
  private static final int KEYS_PER_ENTRY = 4;

  private static final Duration SAMPLE_INTERVAL = Duration.ofMillis(200);

  private long peakBytes;
  private long sampledAt = System.nanoTime();

  private FullSize() {}

  public static void main(String[] args) {
    int colon = args[0].lastIndexOf(':');
    int entries = Integer.parseInt(args[0].substring(colon + 1));
    EngineSpec spec = EngineSpec.of(args[0].substring(0, colon), entries).withIndex(Index.AXI);
    System.exit(new FullSize().run(spec.withFixedSeed()) ? 0 : 1);
  }

  private boolean run(EngineSpec spec) {
    String workload = workload(spec.entries());
    long start = System.nanoTime();
    Counts counts =
        Cosim.of(spec)
            .reproduceWith(List.of("./clockhand"), List.of("--workload", workload))
            .onProgress(requests -> sampleMemory())
            .run(Source.workload(workload))
            .assertPassed()
            .counts();
    // Each miss stored its key, and the scoreboard has seen each store beyond the entries evict.
    long evictions = counts.requests() - counts.hits() - counts.refused() - spec.entries();
    double gigabytes = Math.max(peakBytes, peakBytesOf(ProcessHandle.current())) / 1e9;
    var table =
        new ReportTable(
            "Engine",
            "Entries",
            "Requests",
            "Hits",
            "Ghost hits",
            "Evictions",
            "Cycles",
            "Seconds",
            "Peak GB");
    table.row(
        "`" + spec.policy() + "`",
        spec.entries(),
        counts.requests(),
        counts.hits(),
        counts.ghostHits(),
        evictions,
        counts.cycles(),
        Duration.ofNanos(System.nanoTime() - start).toSeconds(),
        String.format(Locale.ROOT, "%.1f", gigabytes));
    System.out.println(table.markdown());
    return holds(evictions >= EVICTIONS, "It evicted fewer than " + EVICTIONS + " keys.")
        && holds(counts.hits() > 0 && counts.ghostHits() > 0, "It had no hit, or no ghost hit.")
        && holds(peakBytes > 0, "Its memory could not be measured. That needs Linux.")
        && holds(gigabytes <= MOST_GIGABYTES, "It took over " + MOST_GIGABYTES + " GB.");
  }

  /** The requests that fill the cache on average, those that then evict enough, and a margin. */
  private static String workload(long entries) {
    double missRatio = 1 - 1.0 / KEYS_PER_ENTRY;
    long keys = KEYS_PER_ENTRY * entries;
    double requests = -keys * Math.log(missRatio) + 1.05 * EVICTIONS / missRatio;
    return "uniform:items=" + keys + ":requests=" + (long) requests;
  }

  /** The simulator's peak is gone once it ends, so it is read all along. */
  private void sampleMemory() {
    if (System.nanoTime() - sampledAt > SAMPLE_INTERVAL.toNanos()) {
      sampledAt = System.nanoTime();
      ProcessHandle jvm = ProcessHandle.current();
      long all = peakBytesOf(jvm) + jvm.descendants().mapToLong(FullSize::peakBytesOf).sum();
      peakBytes = Math.max(peakBytes, all);
    }
  }

  private static long peakBytesOf(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }

  private static boolean holds(boolean condition, String otherwise) {
    if (!condition) {
      System.err.println(otherwise);
    }
    return condition;
  }
}
