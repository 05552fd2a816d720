package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** One run of the command line in this process. */
public record Run(int exit, String out, String err) {
  public static Run of(Object... args) {
    return withInput(new byte[0], args);
  }

  public static Run withInput(byte[] input, Object... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int exit = Main.run(words, new ByteArrayInputStream(input), out, err);
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The results of a run with {@code --json} that must have succeeded. */
  public JsonNode json() {
    assertThat(exit).as(err).isZero();
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks for this exit code, no results, and a message of one line that has all these parts. */
  public void assertFails(int code, String... parts) {
    assertThat(exit).as(err).isEqualTo(code);
    assertThat(out).isEmpty();
    assertThat(err).startsWith("clockhand: ").hasLineCount(1).contains(parts);
  }
}
