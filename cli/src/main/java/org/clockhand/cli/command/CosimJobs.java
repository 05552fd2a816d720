package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.clockhand.cli.option.CosimOptions.Job;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.JunitReport;
import org.jspecify.annotations.Nullable;

/** Runs co-simulations side by side, and tells of their warnings and failures. */
final class CosimJobs<R> {
  private final List<Job> jobs;
  private final JunitReport report;
  private final Function<R, Optional<String>> failure;
  private final Function<R, List<String>> warnings;
  private List<CompletableFuture<R>> outcomes = List.of();

  CosimJobs(
      List<Job> jobs,
      @Nullable Path junit,
      Function<R, Optional<String>> failure,
      Function<R, List<String>> warnings) {
    this.jobs = jobs;
    this.report = new JunitReport("clockhand.cosim", jobs.stream().map(Job::title).toList(), junit);
    this.failure = failure;
    this.warnings = warnings;
  }

  /** Returns once every job, which {@code run} is given by index, has its result or exception. */
  CosimJobs<R> runAll(int threads, IntFunction<R> run) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      outcomes =
          IntStream.range(0, jobs.size())
              .mapToObj(i -> CompletableFuture.supplyAsync(() -> runOne(i, run), pool))
              .toList();
      outcomes.forEach(outcome -> outcome.handle((result, error) -> true).join());
      return this;
    } finally {
      pool.shutdown();
    }
  }

  /** The results, unless a job threw. A mismatch is told even if a tool failed on another job. */
  List<R> results(Console console) {
    report.write();
    List<Integer> finished =
        IntStream.range(0, jobs.size())
            .filter(i -> !outcomes.get(i).isCompletedExceptionally())
            .boxed()
            .toList();
    finished.stream()
        .flatMap(i -> warnings.apply(outcomes.get(i).join()).stream())
        .distinct()
        .forEach(console::warn);
    for (int i : finished) {
      failure
          .apply(outcomes.get(i).join())
          .ifPresent(text -> console.error(jobs.get(i).title() + ": " + text));
    }
    return outcomes.stream().map(CompletableFuture::join).toList();
  }

  private R runOne(int index, IntFunction<R> run) {
    JunitReport.Case testCase = report.testCase(index);
    testCase.start();
    try {
      R result = run.apply(index);
      failure.apply(result).ifPresentOrElse(testCase::fail, testCase::pass);
      return result;
    } catch (RuntimeException e) {
      testCase.error(String.valueOf(e.getMessage()));
      throw e;
    }
  }
}
