package org.clockhand.studies.evidence;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.rtl.verilog.VerilogDesign;

/** Verilator's coverage points, each with the highest count of any run. */
final class VerilatorCounts {
  private static final Pattern POINT = Pattern.compile("C '(.*)' (\\d+)");
  private static final Pattern FIELD = Pattern.compile("\\x01(\\w+)\\x02([^\\x01]*)");

  final Map<String, Long> lines = new TreeMap<>();
  final Map<String, Long> toggles = new TreeMap<>();

  /** Takes in the lines of one {@code coverage.dat}. */
  void add(List<String> file) {
    for (String line : file) {
      Matcher point = POINT.matcher(line);
      if (point.matches()) {
        Map<String, String> fields = new HashMap<>();
        FIELD.matcher(point.group(1)).results().forEach(f -> fields.put(f.group(1), f.group(2)));
        add(fields, Long.parseLong(point.group(2)));
      }
    }
  }

  private void add(Map<String, String> fields, long count) {
    String module = requireNonNull(fields.get("f")).replaceAll("^.*/|\\.v$", "");
    String what = requireNonNull(fields.get("o"));
    if (!requireNonNull(fields.get("page")).startsWith("v_toggle")) {
      lines.merge(module + ":" + fields.get("l") + " " + what, count, Math::max);
    } else if (!what.startsWith("unused_bits")) {
      toggles.merge(module + "." + what, count, Math::max);
    }
  }

  /** Each is named by its text and not by its number, which any new comment would change. */
  List<String> missedLines(VerilogDesign design) {
    return below(1, lines).stream().map(point -> quoted(point, design)).toList();
  }

  private static String quoted(String point, VerilogDesign design) {
    List<String> parts = List.of(point.split("[: ]", 3));
    String file = requireNonNull(design.files().get(parts.get(0) + ".v"));
    String line = file.lines().toList().get(Integer.parseInt(parts.get(1)) - 1);
    return "%s, %s at: %s".formatted(parts.get(0), parts.get(2), line.strip());
  }

  /** Bits start at 0, so it takes two changes to go both ways. */
  List<String> missedToggles() {
    return below(2, toggles);
  }

  private static List<String> below(int least, Map<String, Long> counts) {
    return counts.entrySet().stream()
        .filter(point -> point.getValue() < least)
        .map(Map.Entry::getKey)
        .toList();
  }
}
