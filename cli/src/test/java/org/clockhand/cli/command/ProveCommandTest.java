package org.clockhand.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.time.Duration;
import org.clockhand.cli.Run;
import org.clockhand.cli.output.Console;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ProveCommandTest {
  @Test
  @Tag("slow")
  void printsEachPropertyWithItsStatus() {
    JsonNode results = Run.of("prove", "--policy", "clock", "--entries", 2, "--json").json();
    assertThat(results.findValuesAsText("property")).contains("residency", "cover_eviction");
    assertThat(results.findValuesAsText("status")).containsOnly("proved");
    assertThat(results.findValuesAsText("policy")).containsOnly("clock");
    assertThat(results.get(0).get("depth").isNull()).isTrue();
  }

  /** The hash of keys this wide takes more conflicts than ABC is allowed for one second. */
  @Test
  @Tag("proofs")
  void aBoundedProofFailsUnlessItIsAllowed() {
    String line = "prove --policy fifo --entries 1 --key-bits 32 --timeout 1 --depth 3";
    Run strict = Run.of((Object[]) line.split(" "));
    assertThat(strict.exit()).isOne();
    assertThat(strict.out()).containsPattern("residency +bounded");
    assertThat(strict.err()).contains("is not proved", "only bounded", "--allow-bounded");

    Run allowed = Run.of((Object[]) (line + " --allow-bounded").split(" "));
    assertThat(allowed.exit()).isZero();
    assertThat(allowed.err()).containsPattern("warning: fifo .* is not proved");
  }

  @Test
  @Tag("slow")
  void aProofThatOutlastsThePeriodLogsItsProgress() {
    ProveCommand prove =
        CommandLine.populateCommand(new ProveCommand(), "--policy=fifo", "--entries=1");
    prove.progressPeriod = Duration.ofMillis(1);
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    assertThat(prove.run(new Console(InputStream.nullInputStream(), out, err))).isZero();
    assertThat(err.toString(UTF_8))
        .containsPattern("clockhand: [1-9]\\d* of \\d+ proof steps done");
    assertThat(out.toString(UTF_8)).contains("residency").doesNotContain("steps");
  }

  @Test
  void itsHelpAloneGivesItsOwnLimitOfEntries() {
    assertThat(Run.of("prove", "--help").out())
        .containsPattern("--entries.* from 1 to 8\\.\\s+--seed");
    assertThat(Run.of("simulate", "--help").out()).contains("from 1 to 33554432.");
  }

  @Tag("proofs")
  @Test
  void bothSolversGiveTheSameVerdictsAndDepths() {
    Run abc = Run.of("prove", "--policy", "fifo", "--entries", 1, "--json");
    Run z3 = Run.of("prove", "--policy", "fifo", "--entries", 1, "--json", "--solver", "z3");
    assertThat(z3.json().findValuesAsText("status")).isNotEmpty().containsOnly("proved");
    assertThat(z3.out()).isEqualTo(abc.out().replace("\"abc\"", "\"z3\""));
  }

  @Test
  void refusesWhatItCannotProveBeforeAnyWork() {
    Run.of("prove", "--entries", "3,64").assertFails(2, "at most 8 entries", "cosim");
    Run.of("prove", "--policy", "lirs").assertFails(2, "no hardware");
    Run.of("prove", "--solver", "yices").assertFails(2, "Choose abc or z3");
    Run.of("prove", "--depth", 0).assertFails(2, "Choose 1 or more");
    Run.of("prove", "--timeout", 0).assertFails(2, "longer time-out");
  }
}
