package org.clockhand.testbench.formal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;

/**
 * A checker's Verilog as Yosys reads it for proofs, in a working folder.
 *
 * @param wires those of the top module that become the netlist's outputs
 * @param cuts wires, each module/wire, that become free inputs
 */
record ProofNetlist(
    Toolbox toolbox, Path folder, VerilogDesign design, List<String> wires, List<String> cuts) {
  /** The file that holds the flat netlist, with its assertions. */
  static final String WORDS = "words.il";

  // Undefined bits stay free throughout, so that no proof rests on a tool's choice for them.
  // From Yosys 0.38 on, no back end reads an assertion until async2sync has lowered it.
  private static final String SCRIPT =
      """
      read_verilog -formal %s
      hierarchy -top %s
      proc -noopt
      %s
      flatten
      async2sync
      delete t:$scopeinfo t:$print
      delete -output
      expose %s
      opt_expr -keepdc
      opt_clean
      memory_collect
      memory_map
      delete t:$anyseq
      setundef -undriven -expose
      write_rtlil %s
      """;

  /** Writes {@link #WORDS}, and goes on with a prover's own Yosys commands. */
  void write(String furtherCommands) throws IOException {
    Folders.write(folder, design.files());
    String sources = String.join(" ", design.files().keySet());
    String selection = wires.stream().map(wire -> "w:" + wire).collect(joining(" "));
    String cutting =
        cuts.stream()
            .map(cut -> "*_" + cut.replace("/", "/w:"))
            // Yosys would pass over a wire that the printer has left out.
            .map(wire -> "select -assert-any " + wire + "\ncutpoint " + wire)
            .collect(joining("\n"));
    Files.writeString(
        folder.resolve("read.ys"),
        SCRIPT.formatted(sources, design.top(), cutting, selection, WORDS) + furtherCommands);
    yosys().add("read.ys").run();
  }

  Command yosys() {
    return toolbox.command(Tool.YOSYS).in(folder).add("-q");
  }

  /** A run, in the working folder, of a program that comes with Yosys. */
  Command companion(String program) {
    return toolbox.companion(Tool.YOSYS, program).in(folder);
  }
}
