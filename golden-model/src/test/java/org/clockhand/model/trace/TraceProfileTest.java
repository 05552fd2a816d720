package org.clockhand.model.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.clockhand.model.sim.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceProfileTest {
  @ParameterizedTest
  @ValueSource(strings = {"0", "0.05", "0.5"})
  void agreesWithCountingAndWithLru(String removes) {
    Source source = Source.workload("zipf:items=5000:requests=40000:removes=" + removes);
    TraceProfile profile = TraceProfile.of(source);
    var counts =
        Arrays.stream(Traces.keys(source))
            .boxed()
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    assertThat(profile.distinctKeys()).isEqualTo(counts.size());
    assertThat(profile.oneTimeKeys())
        .isEqualTo(counts.values().stream().filter(count -> count == 1).count());
    assertThat(profile.reuse()).hasSizeGreaterThan(10);
    for (TraceProfile.Reuse reuse : profile.reuse()) {
      assertThat(reuse.lruHits())
          .isEqualTo(Simulation.run("lru", (int) reuse.to() + 1, source).hits());
    }
  }
}
