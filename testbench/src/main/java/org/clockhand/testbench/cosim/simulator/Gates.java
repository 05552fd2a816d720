package org.clockhand.testbench.cosim.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.tool.CacheKey;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;

/** Puts Yosys's iCE40 netlist of a design, with Yosys's models of the cells, in its place. */
public final class Gates {
  private static final String CELLS = "cells.v";
  private static final String NETLIST = "netlist.v";

  /** Otherwise the models give their inputs default values, which Verilator 5.006 refuses. */
  private static final String PLAIN_PORTS = "NO_ICE40_DEFAULT_ASSIGNMENTS";

  private Gates() {}

  public static Build of(Build build, Toolbox toolbox) {
    check(build);
    String top = build.rtl().top();
    List<String> script =
        List.of(
            "synth_ice40 -top " + top,
            // As in a configured device. Verilator 5.006 cannot trace a parameter that holds an X.
            "setundef -zero -params",
            // With whole buses, Verilator sees loops where one bit feeds another.
            "splitnets",
            "opt_clean -purge",
            "write_verilog -noattr " + NETLIST,
            "write_file " + CELLS + " +/ice40/cells_sim.v");
    CacheKey key =
        build
            .rtl()
            .addTo(CacheKey.of("gates"))
            .with(toolbox.version(Tool.YOSYS))
            .with(script)
            .with(build.defines());
    Path entry = toolbox.cache().entry(key, folder -> synthesize(build, script, toolbox, folder));
    Map<String, String> files = new LinkedHashMap<>();
    try {
      for (String name : List.of(CELLS, NETLIST)) {
        files.put(name, Files.readString(entry.resolve(name), ISO_8859_1));
      }
    } catch (IOException e) {
      throw toolbox.cache().unusable(e);
    }
    Rtl gates = new Rtl(top, files, List.copyOf(files.keySet()));
    return new Build(gates, build.layout(), List.of(PLAIN_PORTS), build.mode(), build.wave());
  }

  private static void check(Build build) {
    if (build.mode() == Build.Mode.ICARUS) {
      throw new InputException(
          "A netlist starts from zeros and has no X for --icarus to find. Keep one of the two.");
    }
    for (String macro : build.defines()) {
      if (Build.STRICT.contains(macro)) {
        throw new InputException(
            "A netlist has no assertions and no garbage, so --netlist cannot run with --strict. Keep one.");
      }
      // Yosys pastes a macro into a command.
      if (!macro.matches("[\\w=']+")) {
        throw new InputException(
            "Yosys cannot be given the macro '%s'. With --netlist, use a number or a name as its value."
                .formatted(macro));
      }
    }
  }

  private static void synthesize(Build build, List<String> script, Toolbox toolbox, Path folder)
      throws IOException {
    Command yosys = toolbox.command(Tool.YOSYS).in(folder).add("-q", "-q");
    build.defines().forEach(macro -> yosys.add("-D", macro));
    yosys.add("-p", String.join("; ", script)).add(build.rtl().writeInto(folder)).run();
    Folders.delete(folder.resolve(Rtl.FOLDER));
  }
}
