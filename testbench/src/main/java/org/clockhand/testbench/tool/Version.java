package org.clockhand.testbench.tool;

import java.util.Optional;
import java.util.regex.Pattern;

/** The first two numbers of a tool's version. */
record Version(int major, int minor) {
  private static final Pattern NUMBERS = Pattern.compile("(\\d{1,9})\\.(\\d{1,9})");

  /** False if either text states no version. */
  static boolean isOlder(String text, String than) {
    return statedIn(text).flatMap(first -> statedIn(than).map(first::isBefore)).orElse(false);
  }

  /** Text in parentheses is passed over, since it tells of the packager or the compiler. */
  private static Optional<Version> statedIn(String line) {
    return NUMBERS
        .matcher(line.replaceAll("\\([^)]*\\)", ""))
        .results()
        .findFirst()
        .map(m -> new Version(Integer.parseInt(m.group(1)), Integer.parseInt(m.group(2))));
  }

  private boolean isBefore(Version other) {
    return major < other.major || (major == other.major && minor < other.minor);
  }
}
