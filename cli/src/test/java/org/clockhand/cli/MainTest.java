package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.Failures;
import org.clockhand.model.workload.Workload;
import org.clockhand.testbench.tool.ToolException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private static final byte[] BELADY = "1\n2\n3\n4\n1\n2\n5\n1\n2\n3\n4\n5\n".getBytes(UTF_8);

  @Test
  void simulateGivesARowForEachPolicyAndSizeFromStandardInput() {
    String command = "simulate --policy fifo,cush:b=04 --entries 3 --entries 4 --trace - --json";
    JsonNode rows = Run.withInput(BELADY, (Object[]) command.split(" ")).json();
    assertThat(rows.findValuesAsText("policy"))
        .containsExactly("fifo", "fifo", "cush:b=04", "cush:b=04");
    assertThat(rows.findValuesAsText("entries")).containsExactly("3", "4", "3", "4");
    assertThat(rows.get(0).toString())
        .startsWith(
            """
            {"policy":"fifo","entries":3,"requests":12,"hits":3,"hit_ratio":0.25,\
            "ghost_hits":0,"hand_moves":6""");
  }

  @Test
  void aTracesPathMayHoldAnything(@TempDir Path folder) throws IOException {
    Path trace = Files.write(folder.resolve("@a %s ${user.home} <b>&\"x\".txt"), BELADY);
    Run run =
        Run.of("simulate", "--policy=fifo", "--entries=3", "--trace", trace, "--limit=9", "--json");
    assertThat(run.json().get(0).get("requests").asInt()).isEqualTo(9);
  }

  @Test
  void withNoSourceTheBuiltInWorkloadRuns() {
    Run named =
        Run.of("simulate", "--policy=clock", "--entries=9", "--workload", Workload.BUILT_IN);
    assertThat(named.exit()).isZero();
    assertThat(Run.of("simulate", "--policy=clock", "--entries=9")).isEqualTo(named);
  }

  @Test
  void listShowsPoliciesWorkloadsAndFormats() {
    JsonNode first = Run.of("list", "--json").json().get(0);
    assertThat(first.get("policy").isTextual()).isTrue();
    assertThat(first.get("hardware").isBoolean()).isTrue();
    assertThat(Run.of("list").out())
        .containsPattern("compact-car +yes")
        .containsPattern("cush +k +4");
    assertThat(Run.of("list", "--workloads").out()).containsPattern("zipf +alpha +1.0");
    assertThat(Run.of("list", "--formats", "--csv").out()).contains("\ncache2k,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          simulte                                                  | no command 'simulte'
          simulate --polcy fifo                                    | no option '--polcy'
          simulate fifo                                            | Unexpected argument 'fifo'
          simulate --entries 3                                     | --policy is missing
          simulate --policy                                        | simulate --help
          simulate --policy nope --entries 3                       | no policy 'nope'
          simulate --policy cush:z=1 --entries 3                   | no option 'z'
          simulate --policy fifo --entries 0                       | cannot have '0' entries
          simulate --policy fifo --entries 1,000                   | cannot have '000' entries
          simulate --policy fifo --entries -5                      | cannot have '-5' entries
          simulate --policy fifo --entries 99999999999             | 1 to 33554432
          simulate --policy fifo --entries 3 --limit many          | '--limit'
          simulate --policy fifo --entries 3 --trace no-such-file  | no-such-file does not exist
          simulate --policy fifo --entries 3 --trace - --format x  | no trace format 'x'
          simulate --policy fifo --entries 3 --trace -             | standard input has no requests
          simulate --policy fifo --entries 3 --format text         | Add --trace
          simulate --policy fifo --entries 3 --trace - --workload zipf | Keep one
          list --json --csv                                        | Keep one
          """)
  void badArgumentsGiveOneLineAndExit2(String command, String message) {
    Run.of((Object[]) command.split(" ")).assertFails(Exit.BAD_INPUT, message);
  }

  @Test
  void helpGoesToStandardOutputOnlyWhenAskedFor() {
    assertThat(Run.of("simulate", "--help").out()).contains("--policy", "--trace", "--json");
    assertThat(Run.of("--help").exit()).isZero();
    assertThat(Run.of()).isEqualTo(new Run(Exit.BAD_INPUT, "", Run.of("--help").out()));
  }

  @Test
  void everyKindOfFailureHasItsExitCode() {
    report(new OutOfMemoryError()).assertFails(Exit.BAD_INPUT, "Out of memory", "-Xmx");
    report(new CompletionException(new ToolException("No Verilator.")))
        .assertFails(Exit.TOOL_FAILED, "No Verilator.");
    report(new IllegalStateException("oops\u001b[2J")).assertFails(Exit.BUG, "oops\\x1b[2J");
  }

  @Test
  void resultsThatWereNotDeliveredAreNoSuccess() {
    assertThat(listInto("Broken pipe")).isEqualTo(new Run(Exit.CLOSED_PIPE, "", ""));
    listInto("No space left on device").assertFails(Exit.BAD_INPUT, "No space left");
  }

  private static Run report(Throwable failure) {
    var err = new ByteArrayOutputStream();
    var console = new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err);
    return new Run(Failures.report(failure, console), "", err.toString(UTF_8));
  }

  private static Run listInto(String failure) {
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(failure);
          }
        };
    var err = new ByteArrayOutputStream();
    int exit = Main.run(new String[] {"list"}, InputStream.nullInputStream(), broken, err);
    return new Run(exit, "", err.toString(UTF_8));
  }
}
