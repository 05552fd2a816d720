package org.clockhand.testbench.synth;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.rtl.export.VerilogFolder;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;

/**
 * Yosys as a user runs it on the generated files, read through {@code stat} and not a netlist.
 *
 * @param totals the last section of the statistics, which covers the whole design
 */
public record PlainYosys(String totals) {
  private static final Pattern TYPE_THEN_COUNT =
      Pattern.compile("(?m)^ +(?<type>\\S+) +(?<count>\\d+)$");

  /** An area may stand between the two. */
  private static final Pattern COUNT_THEN_TYPE =
      Pattern.compile("(?m)^ +(?<count>\\d+) .*  (?<type>\\S+)$");

  public static PlainYosys run(VerilogDesign design, Path folder, String commands)
      throws IOException {
    VerilogFolder.write(design, folder, false);
    String files = String.join(" ", Files.readAllLines(folder.resolve(design.top() + ".f")));
    return script(folder, "read_verilog " + files + "; " + commands, "");
  }

  static PlainYosys script(Path folder, String commands, String statFlags) throws IOException {
    String script = commands + "; tee -o stat.txt stat " + statFlags;
    Toolbox.system().command(Tool.YOSYS).add("-q", "-p", script).in(folder).run();
    String stat = Files.readString(folder.resolve("stat.txt"));
    return new PlainYosys(stat.substring(stat.lastIndexOf("===")));
  }

  public Map<String, Long> cells() {
    Map<String, Long> cells = new TreeMap<>();
    Matcher line = (isLabelled() ? TYPE_THEN_COUNT : COUNT_THEN_TYPE).matcher(cellList());
    while (line.find()) {
      cells.put(line.group("type"), Long.valueOf(line.group("count")));
    }
    // It marks a flattened module, and is no hardware.
    cells.remove("$scopeinfo");
    return cells;
  }

  /** The cells whose types start so. */
  long count(String prefix) {
    return cells().entrySet().stream()
        .filter(cell -> cell.getKey().startsWith(prefix))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  long memoryBits() {
    return Long.parseLong(find(isLabelled() ? "memory bits: +(\\d+)" : "(\\d+) memory bits"));
  }

  double area() {
    return Double.parseDouble(find("Chip area.*: +([0-9.]+)"));
  }

  /** Yosys 0.55 prints a label before each count, and 0.69 a table with the counts first. */
  private boolean isLabelled() {
    return totals.contains("Number of cells");
  }

  /** The table goes on with the submodules, which are no cells. */
  private String cellList() {
    return find(isLabelled() ? "(?s)Number of cells(.*)" : "(?s) cells\n(.*?)(\\d+ submodules|$)");
  }

  private String find(String pattern) {
    return Pattern.compile(pattern).matcher(totals).results().findFirst().orElseThrow().group(1);
  }
}
