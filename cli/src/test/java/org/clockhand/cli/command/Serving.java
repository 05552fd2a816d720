package org.clockhand.cli.command;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.cli.ChildRun;
import org.clockhand.cli.Run;

/** {@code serve} in a JVM of its own, on any free port of loopback. */
final class Serving implements AutoCloseable {
  private static final Pattern READY = Pattern.compile("listening on 127.0.0.1:(\\d+)\n");

  private final Process process;
  private final Path out;
  private final Path err;

  Serving(Path folder, String flags) throws IOException {
    out = folder.resolve("out");
    err = folder.resolve("err");
    ProcessBuilder builder =
        ChildRun.of(
            "serve --json --listen 0 " + flags, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    // Tests that were started in the background would pass on that SIGINT is ignored.
    builder.command().addAll(0, List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV"));
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Waits until it listens. */
  InetSocketAddress address() throws IOException, InterruptedException {
    while (true) {
      Matcher ready = READY.matcher(Files.readString(err));
      if (ready.find()) {
        return new InetSocketAddress("127.0.0.1", Integer.parseInt(ready.group(1)));
      }
      assertThat(process.isAlive()).as(Files.readString(err)).isTrue();
      Thread.sleep(50);
    }
  }

  Run stop(String signal) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid()).start().waitFor();
    return end();
  }

  Run end() throws IOException, InterruptedException {
    assertThat(process.waitFor(1, MINUTES)).as("It has ended").isTrue();
    return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
