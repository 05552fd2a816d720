package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.rtl.hdl.netlist.Constant;

/** Small pieces of Verilog text. */
final class Syntax {
  private static final int LARGEST_DECIMAL_BITS = 12;
  private static final Pattern WORD = Pattern.compile("[!-~]{1,90}");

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

  static String number(Constant constant) {
    if (constant.width() == 1) {
      return "1'b" + constant.value();
    }
    return constant.value().bitLength() <= LARGEST_DECIMAL_BITS
        ? constant.width() + "'d" + constant.value()
        : constant.width() + "'h" + constant.value().toString(16);
  }

  /** Paragraphs as wrapped line comments of printable ASCII, which no tool takes for an order. */
  static String comment(List<String> paragraphs) {
    List<String> blocks = new ArrayList<>();
    for (String paragraph : paragraphs) {
      StringBuilder block = new StringBuilder();
      paragraph.lines().forEach(line -> wrap(line, block));
      blocks.add(block.toString());
    }
    return String.join("//\n", blocks);
  }

  private static void wrap(String text, StringBuilder out) {
    StringBuilder line = new StringBuilder("//");
    String printable = text.replaceAll("[^\\s!-~]", "?").replaceAll("\\\\(?!\\S)", "/");
    for (String word : WORD.matcher(printable).results().map(match -> match.group()).toList()) {
      if (line.length() + 1 + word.length() > Layout.COLUMNS) {
        out.append(line).append('\n');
        line.setLength(2);
      }
      line.append(line.length() == 2 && PRAGMA.matcher(word).matches() ? " . " : " ").append(word);
    }
    out.append(line).append('\n');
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

  /** The lines of a port or connection list. Those for proofs come first, to keep commas right. */
  static String commaList(List<String> formal, List<String> always) {
    String first = String.join(",\n", formal);
    String rest = always.isEmpty() ? "" : String.join(",\n", always) + "\n";
    return formal.isEmpty() ? rest : ifFormal(first + (always.isEmpty() ? "\n" : ",\n")) + rest;
  }
}
