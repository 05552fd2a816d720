package org.clockhand.testbench.formal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.ToolException;
import org.clockhand.testbench.tool.Toolbox;

/** A checker's Verilog as Yosys reads it for proofs, in a working folder. */
final class ProofNetlist {
  static final String AIG = "gates.aig";

  // Undefined bits stay free throughout, so that no proof rests on a tool's choice for them.
  private static final String SCRIPT =
      """
      read_verilog -formal %1$s
      hierarchy -top %2$s
      proc -noopt
      %3$s
      flatten
      delete -output
      expose %4$s
      opt_expr -keepdc
      opt_clean
      memory_collect
      memory_map
      delete t:$anyseq
      setundef -undriven -expose
      write_rtlil words.il
      chformal -assert -cover -remove
      opt_expr -keepdc
      opt_merge
      opt_clean
      techmap
      aigmap
      setundef -anyseq
      write_aiger -zinit -no-startoffset -map gates.aim raw.aig
      """;

  private static final Pattern OUTPUT = Pattern.compile("(?m)^output (\\d+) 0 (\\S+)$");

  private final Toolbox toolbox;
  private final Path folder;
  private final Map<String, Integer> outputs = new HashMap<>();

  /**
   * Makes the given wires of the top module the outputs of an and-inverter graph. The wires in
   * {@code cuts}, each module/wire, become free inputs.
   */
  ProofNetlist(
      Toolbox toolbox, Path folder, VerilogDesign design, List<String> wires, List<String> cuts)
      throws IOException {
    this.toolbox = toolbox;
    this.folder = folder;
    Folders.write(folder, design.files());
    String selection = wires.stream().map(wire -> "w:" + wire).collect(joining(" "));
    String cutting =
        cuts.stream().map(cut -> "cutpoint *_" + cut.replace("/", "/w:")).collect(joining("\n"));
    Files.writeString(
        folder.resolve("read.ys"),
        SCRIPT.formatted(
            String.join(" ", design.files().keySet()), design.top(), cutting, selection));
    toolbox.command(Tool.YOSYS).in(folder).add("-q", "read.ys").run();
    abc().add("read raw.aig; fold; scleanup; write " + AIG).run();
    OUTPUT
        .matcher(Files.readString(folder.resolve("gates.aim")))
        .results()
        .forEach(line -> outputs.put(line.group(2), Integer.valueOf(line.group(1))));
  }

  /** A run of ABC in the working folder, which lacks only its script. */
  Command abc() {
    return toolbox.companion(Tool.YOSYS, "yosys-abc").in(folder).add("-s", "-c");
  }

  int output(String wire) {
    Integer number = outputs.get(wire);
    if (number == null) {
      throw new ToolException("Yosys dropped the wire " + wire + ". Try Yosys 0.23.");
    }
    return number;
  }

  /**
   * Confirms in Yosys's simulator that a witness breaks the assertion, and returns the waveform.
   */
  Path replay(String assertion, Answer.Reached run) throws IOException {
    // ABC has dropped registers, so only the inputs and the power-up values still line up.
    String map =
        Files.readString(folder.resolve("gates.aim")).replaceAll("(?m)^(?!input |init ).*\\R", "");
    String witness = Files.readString(folder.resolve(run.witness())).replace("# DONE", "");
    Folders.write(folder, Map.of("replay.aim", map, "replay.aiw", witness));
    String wave = assertion + ".vcd";
    String script =
        "read_rtlil words.il; sim -q -hdlname -clock clk -r replay.aiw -map replay.aim -vcd "
            + wave;
    String log = toolbox.command(Tool.YOSYS).in(folder).add("-q", "-p", script).run();
    if (!log.contains("." + assertion + " (")) {
      throw new ToolException(
          "ABC broke %s, but Yosys's simulator does not agree. Try Yosys 0.23."
              .formatted(assertion));
    }
    return folder.resolve(wave);
  }
}
