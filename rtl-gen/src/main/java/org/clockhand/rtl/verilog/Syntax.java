package org.clockhand.rtl.verilog;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Op;

/** Small pieces of Verilog text. */
final class Syntax {
  private static final int LARGEST_DECIMAL_BITS = 12;

  /** A literal of this many bits fits a line. Icarus cannot read a very long one. */
  private static final int LITERAL_BITS = 256;

  /** Tools obey a comment that starts with one of these. */
  private static final Pattern PRAGMA =
      Pattern.compile("(?i)(verilator|synopsys|synthesis|pragma|cadence|ambit|altera|xilinx).*");

  private Syntax() {}

  /** The range of a declaration with the space after it; nothing for one bit. */
  static String range(int width) {
    return width == 1 ? "" : "[" + (width - 1) + ":0] ";
  }

  static String bits(int low, int width) {
    return width == 1 ? "[" + low + "]" : "[" + (low + width - 1) + ":" + low + "]";
  }

  static Layout number(Constant constant) {
    return constant.width() > 1 && constant.value().bitLength() <= LARGEST_DECIMAL_BITS
        ? Layout.text(constant.width() + "'d" + constant.value())
        : pattern(constant);
  }

  /** A constant whose bits matter more than its value. */
  static Layout pattern(Constant constant) {
    int width = constant.width();
    if (constant.value().bitLength() <= LITERAL_BITS) {
      return Layout.text(width + (width == 1 ? "'b" : "'h") + constant.value().toString(16));
    }
    List<Layout> parts = new ArrayList<>();
    for (int low = 0; low < width; low += LITERAL_BITS) {
      int bits = Math.min(LITERAL_BITS, width - low);
      parts.add(0, pattern(Op.SLICE.apply(bits, low, List.of(constant))));
    }
    return Layout.filled(parts, ",").between("{", "}");
  }

  /** Paragraphs as line comments, with an empty one between them. */
  static String comment(List<String> paragraphs) {
    return paragraphs.stream().map(text -> comment(text, 0)).collect(joining("//\n"));
  }

  /** Text as indented line comments; nothing if it is empty. */
  static String comment(String text, int indent) {
    return commentLines(text, Layout.COLUMNS - indent).stream()
        .map(line -> " ".repeat(indent) + line + "\n")
        .collect(joining());
  }

  /** Text as line comments of printable ASCII, which no tool takes for an order. */
  static List<String> commentLines(String text, int columns) {
    List<String> lines = new ArrayList<>();
    Pattern word = Pattern.compile("[!-~]{1," + Math.max(1, columns - "// . ".length()) + "}");
    for (String source : text.lines().toList()) {
      StringBuilder line = new StringBuilder("//");
      for (String next :
          word.matcher(source.replaceAll("[^\\s!-~]", "?"))
              .results()
              .map(MatchResult::group)
              .toList()) {
        if (line.length() > 2 && line.length() + 1 + next.length() > columns) {
          lines.add(line.toString());
          line.setLength(2);
        }
        line.append(line.length() == 2 && PRAGMA.matcher(next).matches() ? " . " : " ");
        // A backslash at the end of a line would join the next to it.
        line.append(next.replaceFirst("\\\\$", "/"));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  static String heading(String text) {
    String rule = "  // " + "-".repeat(Layout.COLUMNS - "  // ".length()) + "\n";
    return rule + comment(text, 2) + rule;
  }

  /** Those texts that are not empty, with a blank line between them. */
  static String paragraphs(String... texts) {
    return Stream.of(texts).filter(text -> !text.isEmpty()).collect(joining("\n"));
  }

  /** {@code text} for proofs only; nothing if it is empty. */
  static String ifFormal(String text) {
    return text.isEmpty() ? "" : "`ifdef FORMAL\n" + text + "`endif\n";
  }

  /** One text for proofs and another for simulation with assertions. */
  static String ifChecking(String formal, String simulation) {
    return simulation.isEmpty()
        ? ifFormal(formal)
        : "`ifdef FORMAL\n" + formal + "`elsif CLOCKHAND_ASSERT\n" + simulation + "`endif\n";
  }
}
