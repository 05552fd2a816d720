package org.clockhand.cli.command.cosim;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.clockhand.cli.option.CosimOptions.Job;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.JunitReport;
import org.clockhand.cli.output.Program;
import org.clockhand.cli.output.Progress;
import org.clockhand.cli.output.Row;
import org.jspecify.annotations.Nullable;

/** Runs co-simulations side by side, and tells of their warnings and failures. */
public record CosimJobs(List<Job> all, int threads, @Nullable Path junit, Console console) {
  /**
   * What there is to say of one job.
   *
   * @param causes its row in the table of cycles by cause, if the part has one
   */
  public record Report(
      Row row, Optional<Row> causes, List<String> warnings, Optional<String> failure) {}

  /**
   * The report of each job, which {@code run} is given by index, unless one throws.
   *
   * @param unit what the progress counts
   * @param sourceArguments those by which a failure's command names what was sent
   */
  List<Report> run(String unit, List<String> sourceArguments, IntFunction<Report> run) {
    var cases = new JunitReport("clockhand.cosim", all.stream().map(Job::title).toList(), junit);
    List<CompletableFuture<Report>> outcomes;
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (var progress = new Progress(console, unit + " co-simulated")) {
      for (Job job : all) {
        job.cosim().reproduceWith(Program.invocation(), sourceArguments).onProgress(progress::add);
      }
      outcomes =
          IntStream.range(0, all.size())
              .mapToObj(i -> CompletableFuture.supplyAsync(() -> runOne(i, run, cases), pool))
              .toList();
      outcomes.forEach(outcome -> outcome.handle((result, error) -> true).join());
    } finally {
      pool.shutdown();
    }
    cases.write();
    tell(outcomes);
    return outcomes.stream().map(CompletableFuture::join).toList();
  }

  /** A mismatch is told even if a tool failed on another job. */
  private void tell(List<CompletableFuture<Report>> outcomes) {
    List<Integer> finished =
        IntStream.range(0, all.size())
            .filter(i -> !outcomes.get(i).isCompletedExceptionally())
            .boxed()
            .toList();
    finished.stream()
        .flatMap(i -> outcomes.get(i).join().warnings().stream())
        .distinct()
        .forEach(console::warn);
    for (int i : finished) {
      Optional<String> failure = outcomes.get(i).join().failure();
      failure.ifPresent(text -> console.error(all.get(i).title() + ": " + text));
    }
  }

  private static Report runOne(int index, IntFunction<Report> run, JunitReport cases) {
    JunitReport.Case testCase = cases.testCase(index);
    testCase.start();
    try {
      Report report = run.apply(index);
      report.failure().ifPresentOrElse(testCase::fail, testCase::pass);
      return report;
    } catch (RuntimeException e) {
      testCase.error(String.valueOf(e.getMessage()));
      throw e;
    }
  }
}
