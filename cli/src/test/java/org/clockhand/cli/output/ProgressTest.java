package org.clockhand.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static Progress into(OutputStream log) {
    var console = new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), log);
    return new Progress(console, "steps");
  }

  @Test
  void workThatEndsWithinAPeriodLogsNothing() {
    var log = new ByteArrayOutputStream();
    try (Progress progress = into(log).reportEvery(Duration.ofDays(1))) {
      progress.add(3);
    }
    assertThat(log.toString(UTF_8)).isEmpty();
  }

  @Test
  void longerWorkIsLoggedEvenWhileItsCountStandsStill() throws IOException {
    var pipe = new PipedInputStream();
    try (Progress progress = into(new PipedOutputStream(pipe));
        var log = new BufferedReader(new InputStreamReader(pipe, UTF_8))) {
      progress.add(3);
      progress.reportEvery(Duration.ofMillis(20));
      assertThat(log.lines().limit(2))
          .hasSize(2)
          .allMatch(line -> line.matches("clockhand: 3 steps, after \\d+ s"));
    }
  }
}
