package org.clockhand.testbench.tool;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/** Writes commands for people to paste into a POSIX shell. */
public final class Shell {
  private static final Pattern PLAIN =
      Pattern.compile("[A-Za-z0-9_@%+:,./-][A-Za-z0-9_@%+=:,./-]*");

  private Shell() {}

  /** One line that a shell splits into exactly these words. */
  public static String join(List<String> words) {
    return words.stream().map(Shell::quote).collect(joining(" "));
  }

  private static String quote(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
