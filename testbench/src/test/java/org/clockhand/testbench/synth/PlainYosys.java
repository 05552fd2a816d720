package org.clockhand.testbench.synth;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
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
record PlainYosys(String totals) {
  static PlainYosys run(VerilogDesign design, Path folder, String commands) throws IOException {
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

  Map<String, Long> cells() {
    Map<String, Long> cells = new TreeMap<>();
    Pattern.compile("(?m)^ +(\\S+) +(\\d+)$")
        .matcher(totals.substring(totals.indexOf("Number of cells")))
        .results()
        .forEach(line -> cells.put(line.group(1), Long.valueOf(line.group(2))));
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

  double figure(String label) {
    var line = Pattern.compile(label + ".*: +([0-9.]+)").matcher(totals).results().findFirst();
    return Double.parseDouble(line.orElseThrow().group(1));
  }
}
