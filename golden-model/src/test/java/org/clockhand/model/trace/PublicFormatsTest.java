package org.clockhand.model.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.clockhand.model.sim.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One public trace in three formats, each of them detected. */
@Tag("long")
class PublicFormatsTest {
  private static Source cloudPhysics(String suffix) {
    Path folder = Path.of(System.getProperty("clockhand.traces", "traces"));
    return Source.file(folder.resolve("cloudPhysicsIO." + suffix), Traces.STRICT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv.gz", "oracleGeneral.bin.zst"})
  void givesTheHitsOfTheTextFile(String suffix) {
    TraceProfile profile = TraceProfile.of(cloudPhysics(suffix));
    assertThat(profile.requests()).isEqualTo(113_872);
    assertThat(profile.distinctKeys()).isEqualTo(48_974);
    for (String policy : new String[] {"lru", "clock", "compact-car"}) {
      assertThat(Simulation.run(policy, 5000, cloudPhysics(suffix)).hits())
          .isEqualTo(Simulation.run(policy, 5000, cloudPhysics("txt.gz")).hits());
    }
  }
}
