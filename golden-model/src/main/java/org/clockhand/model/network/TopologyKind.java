package org.clockhand.model.network;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;
import org.jgrapht.Graph;
import org.jgrapht.generate.BarabasiAlbertGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;

/** A kind of topology. A bare number after its name is the value of its first option. */
record TopologyKind(
    List<String> names, BiFunction<Wiring, Options, Topology> builder, List<Option> options) {
  private static final int MAX_LEVELS = 13;
  private static final Option DELAY =
      new Option.Real("delay", "5", 0, Wiring.MAX_DELAY_MS, "a link's delay in milliseconds");
  private static final Option SEED =
      new Option.Whole("seed", "1", Long.MIN_VALUE, Long.MAX_VALUE, "the random seed");

  private static final List<TopologyKind> GENERATED =
      List.of(
          new TopologyKind(List.of("line"), TopologyKind::line, List.of(routers("10"), DELAY)),
          new TopologyKind(
              List.of("tree", "binary-tree"), TopologyKind::tree, List.of(levels("5", 1), DELAY)),
          new TopologyKind(
              List.of("core", "hybrid"),
              TopologyKind::core,
              List.of(
                  routers("8"),
                  new Option.Choice("shape", List.of("ring", "mesh"), "how the core is linked"),
                  levels("3", 1),
                  servers("3"),
                  SEED,
                  DELAY)),
          new TopologyKind(
              List.of("ba", "barabasi-albert", "barabási-albert", "barabasi", "scale-free"),
              TopologyKind::scaleFree,
              List.of(
                  routers("50"),
                  new Option.Whole("links", "1", 1, 32, "links from each new router"),
                  servers("1"),
                  SEED,
                  DELAY)));
  private static final List<Option> FILE_OPTIONS =
      List.of(levels("0", 0), servers("1"), SEED, DELAY);

  /** A path may hold colons, so only a tail that looks like options is taken for them. */
  private static final Pattern FILE =
      Pattern.compile("(?s)(graphml:(?:file=)?)?(.*?)((?::[a-z-]+=[^:/]*)*)");

  static Topology build(String text) {
    String name = Options.nameIn(text);
    for (TopologyKind kind : GENERATED) {
      if (kind.names.contains(name.toLowerCase(Locale.ROOT))) {
        String spelledOut =
            text.replaceFirst("^([^:]*):(?=[-+.0-9])", "$1:" + kind.options.get(0).name() + "=");
        Options options = Options.parse(spelledOut, kind.options);
        return kind.builder.apply(new Wiring(text, null, options.real("delay")), options);
      }
    }
    Matcher file = FILE.matcher(text);
    if (!file.matches() || !isFile(file.group(2), file.group(1) != null)) {
      throw new InputException(
          ("There is no topology '%s'. Choose from line, tree, core and ba, as in tree:5, or give"
                  + " the path of a GraphML file.")
              .formatted(text));
    }
    Options options = Options.parse("graphml" + file.group(3), FILE_OPTIONS);
    Path path = Path.of(file.group(2));
    return fromFile(path, new Wiring(text, path, options.real("delay")), options);
  }

  private static boolean isFile(String path, boolean declared) {
    try {
      return !path.isEmpty()
          && (Files.exists(Path.of(path)) || declared || path.matches("(?is).*(/.*|\\.[a-z]+)"));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static Topology line(Wiring wiring, Options options) {
    wiring.add("r1");
    for (int i = 1; i < options.integer("routers"); i++) {
      wiring.link(i - 1, wiring.add("r" + (i + 1)));
    }
    return new Topology(wiring, Set.of(0), Set.of(wiring.size() - 1));
  }

  private static Topology tree(Wiring wiring, Options options) {
    List<Integer> leaves = wiring.addTree("r", options.integer("levels"));
    return new Topology(wiring, Set.copyOf(leaves), Set.of(0));
  }

  private static Topology core(Wiring wiring, Options options) {
    int routers = options.integer("routers");
    boolean mesh = options.word("shape").equals("mesh");
    for (int i = 0; i < routers; i++) {
      wiring.add("c" + (i + 1));
    }
    // The trees first, so that a core that is too large fails before it is meshed.
    List<Integer> leaves = wiring.addAccessTrees(options.integer("levels"));
    for (int i = 0; i < routers; i++) {
      wiring.link(i, (i + 1) % routers);
      for (int other = i + 2; mesh && other < routers; other++) {
        wiring.link(i, other);
      }
    }
    return withHosts(wiring, leaves, options);
  }

  private static Topology scaleFree(Wiring wiring, Options options) {
    int routers = options.integer("routers");
    int links = options.integer("links");
    Graph<Integer, DefaultEdge> graph =
        new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
    int first = Math.min(links + 1, routers);
    new BarabasiAlbertGraphGenerator<Integer, DefaultEdge>(
            first, Math.min(links, first), routers, random(options))
        .generateGraph(graph);
    graph.vertexSet().forEach(router -> wiring.add("r" + (router + 1)));
    graph.edgeSet().forEach(e -> wiring.link(graph.getEdgeSource(e), graph.getEdgeTarget(e)));
    return withHosts(wiring, wiring.leastLinked(options.integer("servers") + 1), options);
  }

  private static Topology fromFile(Path file, Wiring wiring, Options options) {
    GraphMl.Roles roles = GraphMl.read(file, wiring);
    wiring.checkConnected();
    int levels = options.integer("levels");
    int servers = roles.servers().isEmpty() ? options.integer("servers") : roles.servers().size();
    List<Integer> edge =
        levels > 0 ? wiring.addAccessTrees(levels) : wiring.leastLinked(servers + 1);
    return withHosts(wiring, edge, roles, options);
  }

  private static Topology withHosts(Wiring wiring, List<Integer> edge, Options options) {
    return withHosts(wiring, edge, new GraphMl.Roles(Set.of(), Set.of()), options);
  }

  /** Where no roles are given, servers take random routers of the edge, and clients the rest. */
  private static Topology withHosts(
      Wiring wiring, List<Integer> edge, GraphMl.Roles given, Options options) {
    Set<Integer> servers = given.servers();
    if (servers.isEmpty()) {
      int count = options.integer("servers");
      if (count > edge.size()) {
        throw new InputException(
            "%s has %d routers at its edge, too few for %d servers. Add :servers=%d, or fewer."
                .formatted(wiring.text(), edge.size(), count, edge.size()));
      }
      List<Integer> places = new ArrayList<>(edge);
      Collections.shuffle(places, random(options));
      places.sort(Comparator.comparing(given.clients()::contains));
      servers = Set.copyOf(places.subList(0, count));
    }
    Set<Integer> clients = new HashSet<>(given.clients());
    if (clients.isEmpty()) {
      clients.addAll(edge);
      if (!servers.containsAll(edge)) {
        clients.removeAll(servers);
      }
    }
    return new Topology(wiring, clients, servers);
  }

  /** Mixed, because {@link Random} starts alike from seeds that are alike. */
  private static Random random(Options options) {
    return new Random(HashCommon.murmurHash3(options.whole("seed")));
  }

  private static Option routers(String byDefault) {
    return new Option.Whole("routers", byDefault, 1, Wiring.MAX_ROUTERS, "how many routers");
  }

  private static Option levels(String byDefault, int fewest) {
    return new Option.Whole("levels", byDefault, fewest, MAX_LEVELS, "the levels of a tree");
  }

  private static Option servers(String byDefault) {
    return new Option.Whole("servers", byDefault, 1, Topology.MAX_SERVERS, "how many servers");
  }
}
