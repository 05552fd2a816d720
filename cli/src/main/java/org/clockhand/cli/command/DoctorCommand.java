package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.Row;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.ToolException;
import org.clockhand.testbench.tool.Toolbox;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "doctor",
    description = "Show which tools are there, and how to get the rest.",
    footer = "%nExits with 3 if co-simulation cannot run.")
public final class DoctorCommand implements Subcommand {
  private static final Set<Tool> ESSENTIAL = Set.of(Tool.VERILATOR, Tool.CXX);

  @Mixin final OutputOptions output = new OutputOptions();

  private final Toolbox toolbox = Toolbox.system();

  @Override
  public int run(Console console) {
    List<Row> rows = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    boolean ready = true;
    for (Tool tool : Tool.values()) {
      String version = null;
      try {
        version = toolbox.version(tool);
      } catch (ToolException e) {
        problems.add(String.valueOf(e.getMessage()));
        ready &= !ESSENTIAL.contains(tool);
      }
      Optional<Path> path = toolbox.find(tool);
      rows.add(
          new Row()
              .put("tool", tool.program())
              .put("status", version != null ? "ok" : path.isPresent() ? "unusable" : "missing")
              .put("needed_for", tool.purpose())
              .put("version", version)
              .detail("path", path)
              .detail("install", tool.installCommand()));
    }
    output.print(console, rows);
    try {
      toolbox.cache().scratch().close();
      if (output.isTable()) {
        console.out().println("\nBuilds are cached in " + toolbox.cache().root());
      }
    } catch (ToolException e) {
      problems.add(String.valueOf(e.getMessage()));
      ready = false;
    }
    problems.forEach(console::error);
    return ready ? Exit.OK : Exit.TOOL_FAILED;
  }
}
