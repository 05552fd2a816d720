package org.clockhand.testbench.synth;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.clockhand.testbench.tool.CacheKey;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.ToolException;

/** Placing and routing on the iCE40 HX8K. */
final class Nextpnr {
  /** One timing, or else what ran out. */
  record Routed(List<Timing> timings, List<Shortage> shortages) {}

  private static final Pattern USE = Pattern.compile("(\\w+):\\s+(\\d+)/\\s*(\\d+)\\s+\\d+%");
  private static final Map<String, String> RESOURCES =
      Map.of("ICESTORM_LC", "logic cells", "ICESTORM_RAM", "RAM blocks", "SB_IO", "pins");
  private static final String PCF = "design.pcf";
  private static final String LOG = "route.log";
  private static final String REPORT = "report.json";
  private static final String ROUTED = "routed.json";

  private Nextpnr() {}

  /** Routes the netlist in the cache entry {@code synthesized}. */
  static Routed run(CachedSteps steps, Path synthesized, String pcf, int seed) {
    List<String> flags =
        List.of(
            "--hx8k",
            "--package=ct256",
            "--pcf=" + PCF,
            "--pcf-allow-unconstrained",
            "--timing-allow-fail",
            "--seed=" + seed);
    CacheKey key =
        CacheKey.of("route")
            .with(steps.version(Tool.NEXTPNR_ICE40), pcf, String.valueOf(synthesized.getFileName()))
            .with(flags);
    return steps.once(
        key,
        Routed.class,
        folder -> {
          Files.writeString(folder.resolve(PCF), pcf);
          Command command =
              steps
                  .command(Tool.NEXTPNR_ICE40, folder)
                  .add(flags)
                  .add("--json", synthesized.resolve(Yosys.NETLIST).toString())
                  .add("--quiet", "--log", LOG, "--report", REPORT, "--write", ROUTED);
          Command.Outcome outcome = command.attempt();
          if (outcome.exitCode() == 0) {
            return new Routed(
                List.of(
                    timing(
                        CachedSteps.json(folder.resolve(REPORT)),
                        CachedSteps.json(folder.resolve(ROUTED)))),
                List.of());
          }
          List<Shortage> shortages = shortages(folder.resolve(LOG));
          if (shortages.isEmpty()) {
            throw command.failure(outcome);
          }
          return new Routed(List.of(), shortages);
        });
  }

  /** LUTs and flip-flops that each fit may still need too many cells, if they cannot share them. */
  private static List<Shortage> shortages(Path log) throws IOException {
    return USE.matcher(Files.exists(log) ? Files.readString(log) : "")
        .results()
        .map(
            use ->
                new Shortage(
                    Fpga.ICE40.largest().name(),
                    RESOURCES.getOrDefault(use.group(1), use.group(1)),
                    Long.parseLong(use.group(2)),
                    Long.parseLong(use.group(3))))
        .filter(use -> use.needed() > use.available())
        .toList();
  }

  /** Reads what nextpnr writes for {@code --report} and {@code --write}. */
  static Timing timing(JsonNode report, JsonNode netlist) {
    JsonNode routed = netlist.path("modules").path("top");
    for (JsonNode critical : report.path("critical_paths")) {
      String clock = critical.path("from").asText();
      JsonNode fmax = report.path("fmax").path(clock.replace("posedge ", "")).path("achieved");
      if (fmax.isNumber() && clock.equals(critical.path("to").asText())) {
        // From nextpnr 0.8 on, steps for the clock's skew may come before the first net.
        List<JsonNode> wires = critical.path("path").findParents("net");
        return new Timing(
            Math.round(fmax.asDouble() * 100) / 100.0,
            nameOf(wires.get(0).path("from"), routed),
            nameOf(wires.get(wires.size() - 1).path("to"), routed),
            critical.path("path").findValuesAsText("net"));
      }
    }
    throw new ToolException(
        "nextpnr found no path from a register to a register, so there is no clock rate."
            + " Leave out --route.");
  }

  /** A logic cell is named after a LUT, so a register goes by the net that it drives. */
  private static String nameOf(JsonNode pin, JsonNode routed) {
    String cell = pin.path("cell").asText();
    JsonNode output = routed.path("cells").path(cell).path("connections").path("O");
    for (Map.Entry<String, JsonNode> net : routed.path("netnames").properties()) {
      if (!output.isEmpty() && output.equals(net.getValue().path("bits"))) {
        return net.getKey();
      }
    }
    return cell.replaceFirst("\\.words\\..*", "") + "." + pin.path("port").asText();
  }
}
