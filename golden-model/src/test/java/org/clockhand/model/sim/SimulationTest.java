package org.clockhand.model.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.spec.Op.ACCESS;
import static org.clockhand.model.spec.Op.INSERT;
import static org.clockhand.model.spec.Op.LOOKUP;
import static org.clockhand.model.spec.Op.PROBE;
import static org.clockhand.model.spec.Op.REMOVE;

import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  @Test
  void fifoShowsBeladysAnomaly() {
    Source source = Source.of(1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5);
    assertThat(Simulation.run("fifo", 3, source).hits()).isEqualTo(3);
    assertThat(Simulation.run("fifo", 4, source).hits()).isEqualTo(2);
  }

  @Test
  void onlyAccessesAndInsertsStore() {
    Op[] ops = {LOOKUP, PROBE, PROBE, INSERT, PROBE, ACCESS, LOOKUP};
    SimulationResult result =
        Simulation.run("clock", 2, Source.of(ops, new long[] {1, 1, 1, 1, 1, 2, 2}));
    assertThat(result.requests()).isEqualTo(7);
    assertThat(result.hits()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"ACCESS, 2", "LOOKUP, 2", "INSERT, 1", "PROBE, 1"})
  void onlyAccessesAndLookupsSaveAnEntryFromTheHand(Op op, int hits) {
    Op[] ops = {ACCESS, ACCESS, op, ACCESS, PROBE};
    Source source = Source.of(ops, new long[] {1, 2, 1, 3, 1});
    assertThat(Simulation.run("clock", 2, source).hits()).isEqualTo(hits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "opt"})
  void aRemovalHitsAResidentKeyAndFreesItsSlot(String policy) {
    Op[] ops = {ACCESS, ACCESS, REMOVE, REMOVE, ACCESS, ACCESS, ACCESS};
    SimulationResult result =
        Simulation.run(policy, 2, Source.of(ops, new long[] {1, 2, 2, 2, 3, 1, 2}));
    assertThat(result.requests()).isEqualTo(7);
    assertThat(result.hits()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"opc", "rxi"})
  void aChunkPolicyRefusesRemovals(String policy) {
    Source source = Source.workload("video:requests=100:removes=0.1");
    assertThatThrownBy(() -> Simulation.run(policy, 16, source))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(policy + " cannot remove keys");
  }
}
