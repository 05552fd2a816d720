package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.clockhand.cli.ChildRun;
import org.clockhand.cli.Run;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.TraceWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sweep that does not fit the heap ends in one line, and no thread prints its error. */
class SmallHeapTest {
  private static final String OPT = "--policy lru,opt --entries 100 ";

  @TempDir Path folder;

  private static Run simulate(String options) throws IOException, InterruptedException {
    return ChildRun.finish(ChildRun.of("simulate " + options, "-Xmx32m"));
  }

  @Test
  void tooManyEntries() throws Exception {
    simulate("--policy lru --entries 20000000")
        .assertFails(2, "20000000 entries", "does not fit the heap", "JAVA_OPTS=-Xmx");
  }

  @Test
  void optRefusesAKnownLengthWithWhatItWouldNeed() throws Exception {
    simulate(OPT + "--workload zipf:requests=2000000000")
        .assertFails(2, "2,000,000,000", "7,867 MB", "--limit", "JAVA_OPTS=-Xmx");
  }

  @Test
  void butTakesAsMuchOfItAsFits() throws Exception {
    Run run = simulate(OPT + "--workload loop:items=9:requests=2000000000 --limit 3000000 --json");
    assertThat(run.json().findValuesAsText("hits")).containsExactly("2999991", "2999991");
  }

  @ParameterizedTest
  @ValueSource(strings = {"loop:items=9:requests=10000000", "scan:requests=3000000"})
  void optStopsInATraceOfTooManyRequestsOrKeys(String workload) throws Exception {
    Path trace = folder.resolve("trace.txt");
    TraceWriter.write(Source.workload(workload), TraceFormat.TEXT, trace);
    ProcessBuilder simulate = ChildRun.of("simulate " + OPT + "--trace -", "-Xmx32m");
    ChildRun.finish(simulate.redirectInput(trace.toFile()))
        .assertFails(2, "does not fit the heap", "--limit", "JAVA_OPTS=-Xmx");
  }

  @Test
  void aTimeSeriesOfTooManyWindows() throws Exception {
    String series = "--workload loop:requests=10000000 --window 1 --series series.csv";
    ProcessBuilder simulate =
        ChildRun.of("simulate --policy lru,fifo --entries 9 " + series, "-Xmx32m");
    ChildRun.finish(simulate.directory(folder.toFile()))
        .assertFails(2, "does not fit the heap", "time series");
  }
}
