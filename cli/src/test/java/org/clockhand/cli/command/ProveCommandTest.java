package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ProveCommandTest {
  @Test
  void printsEachPropertyWithItsStatus() {
    JsonNode results = Run.of("prove", "--policy", "clock", "--entries", 2, "--json").json();
    assertThat(results.findValuesAsText("property")).contains("residency", "cover_eviction");
    assertThat(results.findValuesAsText("status")).containsOnly("proved");
    assertThat(results.findValuesAsText("policy")).containsOnly("clock");
    assertThat(results.get(0).get("depth").isNull()).isTrue();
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
