package org.clockhand.studies.benchmark;

import static java.util.Objects.requireNonNull;
import static org.clockhand.model.io.Text.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.TraceWriter;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Toolbox;

/**
 * Times whole processes of Clockhand and of libCacheSim in turn, and tries the heap limits. The
 * arguments are the launcher, {@code cachesim} and the number of rounds. Exits with 1 on a miss.
 */
public final class ModelBenchmark {
  private static final long REQUESTS = 20_000_000;
  private static final String ZIPF = "zipf:alpha=1.0:items=1000000:requests=";
  private static final String ENTRIES = "100000";
  private static final String SMALL_HEAP = "-Xmx256m";
  private static final List<String> SHARED = List.of("lru", "clock");
  private static final List<String> POLICIES = List.of("lru", "clock", "compact-car", "cush");

  private record Run(double seconds, double cpuSeconds, int exit, String output) {
    double number(String pattern) {
      Matcher found = Pattern.compile(pattern).matcher(output);
      if (exit != 0 || !found.find()) {
        throw new IllegalStateException("A run ended with code " + exit + ":\n" + output);
      }
      return Double.parseDouble(found.group(1));
    }

    double ourHitRatio() {
      return number("\"hit_ratio\":([0-9.]+)");
    }

    double theirHitRatio() {
      return 1 - number("req, miss ratio ([0-9.]+)");
    }

    double rate() {
      return REQUESTS / seconds / 1e6;
    }

    Run faster(Run other) {
      return other.seconds < seconds ? other : this;
    }
  }

  private final String launcher;
  private final String cachesim;
  private final int rounds;
  private final Path folder;
  private final ReportTable rates = new ReportTable("Policy", "Format", "Clockhand", "libCacheSim");
  private boolean allMet = true;

  private ModelBenchmark(String[] args, Path folder) {
    launcher = Path.of(args[0]).toAbsolutePath().toString();
    cachesim = Path.of(args[1]).toAbsolutePath().toString();
    rounds = Integer.parseInt(args[2]);
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("clockhand-bench");
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
    var benchmark = new ModelBenchmark(args, folder);
    benchmark.compare(TraceFormat.TEXT, "txt", 4);
    benchmark.compare(TraceFormat.ORACLE_GENERAL, "oracleGeneral", 1.5);
    benchmark.tryHeaps();
    System.out.print("\nMillions of requests a second:\n\n" + benchmark.rates.markdown());
    System.exit(benchmark.allMet ? 0 : 1);
  }

  private void compare(TraceFormat format, String theirFormat, double lead) throws IOException {
    Path file = folder.resolve("zipf." + theirFormat);
    TraceWriter.write(Source.workload(ZIPF + REQUESTS), format, file);
    String trace = file.toString();
    Map<String, Run> ours = new HashMap<>();
    Map<String, Run> theirs = new HashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (String policy : POLICIES) {
        ours.merge(policy, simulate(SMALL_HEAP, policy, ENTRIES, "--trace", trace), Run::faster);
        if (SHARED.contains(policy)) {
          Run run =
              run("", cachesim, trace, theirFormat, policy, ENTRIES, "--ignore-obj-size", "1");
          theirs.merge(policy, run, Run::faster);
        }
      }
    }
    for (String policy : POLICIES) {
      Run run = requireNonNull(ours.get(policy));
      show(format + " " + policy, run, run.ourHitRatio());
      Run rival = theirs.get(policy);
      rates.row(
          "`" + policy + "`", "`" + format + "`", run.rate(), rival == null ? null : rival.rate());
      if (rival == null) {
        judge("of our lru's speed", requireNonNull(ours.get("lru")).seconds / run.seconds, 0.5);
      } else {
        show("  libCacheSim", rival, rival.theirHitRatio());
        judge("times libCacheSim's speed", rival.seconds / run.seconds, lead);
        // It prints four decimals.
        judge("the same hit ratio", Math.abs(rival.theirHitRatio() - run.ourHitRatio()) < 1e-4);
      }
    }
    Files.delete(file);
  }

  private void tryHeaps() {
    String all = String.join(",", POLICIES);
    String pipe = "\"$0\" workload $1 | \"$0\" simulate --policy $2 --entries $3 --trace - --json";
    Run tenfold = run(SMALL_HEAP, "bash", "-c", pipe, launcher, ZIPF + 10 * REQUESTS, all, ENTRIES);
    judge("ten times the length in 256 MB", tenfold.number("\"requests\":(\\d+)") == 10 * REQUESTS);
    for (String policy : POLICIES) {
      String fills = "loop:items=1000:requests=2000+scan:requests=21000000";
      Run large = simulate("-Xmx2g", policy, "20000000", "--workload", fills);
      judge(policy + " at 20,000,000 entries in 2 GB", large.number("\"hits\":(\\d+)") == 1000);
    }
    Run refused = simulate(SMALL_HEAP, "cush", "20000000", "--workload", "scan");
    judge(
        format("that size refused in 256 MB, after %.2f s", refused.seconds),
        refused.exit == 2 && refused.output.contains("does not fit the heap"));
  }

  private Run simulate(String heap, String policy, String entries, String flag, String source) {
    return run(
        heap,
        launcher,
        "simulate",
        "--policy",
        policy,
        "--entries",
        entries,
        flag,
        source,
        "--json");
  }

  private Run run(String javaOptions, String... command) {
    Command.Outcome outcome =
        Toolbox.system()
            .with("JAVA_OPTS", javaOptions)
            .with("TIMEFORMAT", "\n%R %U %S")
            .command(Path.of("/usr/bin/env"))
            .in(folder)
            .add("bash", "-c", "time \"$@\"", "bash")
            .add(command)
            .attempt();
    String output = outcome.output().strip();
    String[] times = output.substring(output.lastIndexOf('\n') + 1).replace(',', '.').split(" ");
    double cpu = Double.parseDouble(times[1]) + Double.parseDouble(times[2]);
    return new Run(Double.parseDouble(times[0]), cpu, outcome.exitCode(), output);
  }

  private static void show(String name, Run run, double hitRatio) {
    System.out.printf(
        Locale.ROOT,
        "%-28s %6.2f s %6.2f CPU s %6.1f M requests/s  hit ratio %.4f%n",
        name,
        run.seconds,
        run.cpuSeconds,
        run.rate(),
        hitRatio);
  }

  private void judge(String what, double ratio, double least) {
    judge(format("%.2f %s; the target is %.1f", ratio, what, least), ratio >= least);
  }

  private void judge(String what, boolean met) {
    allMet &= met;
    System.out.println((met ? "  met: " : "  MISSED: ") + what);
  }
}
