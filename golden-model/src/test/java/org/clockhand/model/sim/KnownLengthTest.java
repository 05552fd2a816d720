package org.clockhand.model.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.OptionalLong;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceOptions;
import org.junit.jupiter.api.Test;

/** {@code opt} judges a source by its length before it reads a request. */
class KnownLengthTest {
  private static OptionalLong length(Source source) {
    try (RequestStream stream = source.open()) {
      return stream.length();
    }
  }

  @Test
  void aLengthOutlivesLimitsAndFolding() {
    Source phases = Source.workload("zipf:requests=700+scan:requests=50");
    assertThat(length(phases.folded(8, warning -> {}))).hasValue(750);
    assertThat(length(phases.limit(20))).hasValue(20);
    assertThat(length(Source.of(1, 2, 3).limit(20))).hasValue(3);
  }

  @Test
  void aLimitIsNoLengthSinceATraceMayEndSooner() {
    var in = new ByteArrayInputStream(new byte[] {'1', '\n', '1', '\n'});
    Source trace = Source.stream("pipe", in, TraceOptions.DETECT).limit(5_000_000_000L);
    assertThat(Simulation.run("opt", 2, trace).hits()).isOne();
  }

  @Test
  void moreThanOptCanCountIsRefusedUnread() {
    Sweep sweep =
        Sweep.of(List.of(CacheSpec.of("opt", 2)))
            .onProgress(
                (requests, share) -> {
                  throw new AssertionError("It began to read.");
                });
    assertThatThrownBy(() -> sweep.run(Source.workload("loop:requests=3000000000")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at most 2147483647 requests");
  }
}
