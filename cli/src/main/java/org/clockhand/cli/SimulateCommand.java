package org.clockhand.cli;

import java.util.List;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "simulate", description = "Count the hits of policies in the golden model.")
final class SimulateCommand implements Subcommand {
  @Mixin final PolicyOptions caches = new PolicyOptions();
  @Mixin final SourceOptions requests = new SourceOptions();
  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    List<SimulationResult> results =
        Simulation.run(
            caches.policies(), caches.entries(), caches.seed(), requests.source(console));
    output.print(console, results.stream().map(SimulateCommand::row).toList());
    return Exit.OK;
  }

  /** The fields that every command which counts hits begins with. */
  static Row row(SimulationResult result) {
    return new Row()
        .put("policy", result.policy().text())
        .put("entries", result.entries())
        .put("requests", result.requests())
        .put("hits", result.hits())
        .put("hit_ratio", result.hitRatio())
        .put("ghost_hits", result.ghostHits())
        .put("hand_moves", result.handMoves());
  }
}
