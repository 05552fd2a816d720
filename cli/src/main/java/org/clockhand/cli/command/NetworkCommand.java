package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.PolicyOptions;
import org.clockhand.cli.option.SourceOptions;
import org.clockhand.cli.option.UdpPortOption;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.NetworkReport;
import org.clockhand.cli.output.NetworkRows;
import org.clockhand.cli.output.NetworkRows.Grain;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.Program;
import org.clockhand.cli.output.Progress;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.Network;
import org.clockhand.model.network.NetworkResult;
import org.clockhand.model.network.Placement;
import org.clockhand.model.network.Topology;
import org.clockhand.model.sim.CacheSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "network",
    description = "Run policies in a network of routers.",
    footer = {
      "%nTopologies, with their options' defaults; line:10 is short for line:routers=10.",
      "  line:routers=10",
      "  tree:levels=5                                       a complete binary tree",
      "  core:routers=8:shape=ring:levels=3:servers=3:seed=1 a ring or mesh with access trees",
      "  ba:routers=50:links=1:servers=1:seed=1              Barabasi-Albert",
      "  FILE.graphml:levels=0:servers=1:seed=1",
      "Each also takes delay=5, a link's delay in milliseconds."
    })
public final class NetworkCommand implements Subcommand {
  @Option(
      names = "--topology",
      paramLabel = "T",
      description = "The routers, as name[:option=value...] or a GraphML file.")
  @Nullable String topologyText;

  @Option(
      names = "--clients",
      paramLabel = "R",
      split = ",",
      description = "The routers that have clients, in place of the topology's own.")
  List<String> clients = new ArrayList<>();

  @Option(
      names = "--servers",
      paramLabel = "R",
      split = ",",
      description = "The routers that have a server, in place of the topology's own.")
  List<String> servers = new ArrayList<>();

  @Option(
      names = {"--placement", "--caching"},
      paramLabel = "P,...",
      description = "Where Data is stored: everywhere (default), edge or betweenness.")
  List<String> placementLists = new ArrayList<>();

  @Mixin final PolicyOptions caches = new PolicyOptions("lru", "1000");
  @Mixin final SourceOptions requests = new SourceOptions();
  @Mixin final UdpPortOption port = new UdpPortOption();

  @Option(names = "--warmup", paramLabel = "N", description = "Do not count the first N requests.")
  long warmup;

  @Option(
      names = "--by",
      paramLabel = "WHAT",
      description = "Print just a row for each network, level or router.")
  @Nullable Grain by;

  @Option(names = "--out", paramLabel = "FILE", description = "Write an HTML report.")
  @Nullable Path out;

  @Option(
      names = "--save-router",
      paramLabel = "R",
      description = "The router whose requests --save-trace keeps.")
  @Nullable String savedRouter;

  @Option(
      names = "--save-trace",
      paramLabel = "FILE",
      description = "Write that router's lookups and inserts as a trace for cosim.")
  @Nullable Path savedTrace;

  @Mixin final OutputOptions output = new OutputOptions();

  @Spec @Nullable CommandSpec spec;

  @Override
  public int run(Console console) {
    Topology topology = topology();
    List<Caching> cachings = cachings();
    OutputFiles.check(
        Arrays.asList(requests.trace, topology.file().orElse(null)),
        Arrays.asList(out, savedTrace));
    Source source = caches.checked(requests.source(console), console);

    List<NetworkResult> results;
    try (var progress = new Progress(console, "requests", "Starting...")) {
      Network network =
          Network.of(topology).seed(caches.seed()).warmup(warmup).progress(progress::add);
      results = simulate(network, cachings, source);
    }
    print(console, results);
    if (out != null) {
      WholeFile.write(out, new NetworkReport(results).html(source.name(), Program.typed(spec)));
    }
    return Exit.OK;
  }

  private Topology topology() {
    if (topologyText == null) {
      throw new InputException("--topology is missing. Add it, as in --topology tree:5.");
    }
    Topology topology = Topology.parse(topologyText);
    topology = servers.isEmpty() ? topology : topology.withServers(servers);
    return clients.isEmpty() ? topology : topology.withClients(clients);
  }

  private List<Caching> cachings() {
    List<Placement> placements =
        PolicyOptions.items(placementLists, "everywhere", "--placement", "edge").stream()
            .map(Placement::named)
            .toList();
    return CacheSpec.grid(caches.policies(), caches.entries()).stream()
        .flatMap(
            cache -> placements.stream().map(p -> new Caching(cache.policy(), cache.entries(), p)))
        .toList();
  }

  private List<NetworkResult> simulate(Network network, List<Caching> cachings, Source source) {
    if (savedRouter == null && savedTrace == null) {
      return network.run(cachings, source);
    }
    if (savedRouter == null || savedTrace == null) {
      throw new InputException(
          "--save-router and --save-trace go together. Give both, as in --save-router r1"
              + " --save-trace r1.ops.");
    }
    if (cachings.size() > 1) {
      throw new InputException(
          "What a router sees depends on the caches below it. To save it, give one --policy, one"
              + " --entries and one --placement.");
    }
    return List.of(network.runAndSave(cachings.get(0), source, savedRouter, savedTrace));
  }

  private void print(Console console, List<NetworkResult> results) {
    if (by == null && output.isJson()) {
      output.print(console, results.stream().map(NetworkRows::nested).toList());
      return;
    }
    output.print(console, NetworkRows.flat(results, by == null ? Grain.NETWORK : by));
    if (by == null && output.isTable()) {
      for (Grain grain : List.of(Grain.LEVEL, Grain.ROUTER)) {
        output.section(
            console,
            "",
            results.size() == 1
                ? NetworkRows.parts(results.get(0), grain)
                : NetworkRows.hitRatios(results, grain));
      }
    }
  }
}
