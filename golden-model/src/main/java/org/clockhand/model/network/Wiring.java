package org.clockhand.model.network;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.clockhand.model.network.Topology.Link;
import org.clockhand.model.spec.InputException;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.SimpleGraph;
import org.jspecify.annotations.Nullable;

/** The routers and links of a topology, numbered in the order in which they are added. */
final class Wiring {
  static final int MAX_ROUTERS = 10_000;
  static final int MAX_DELAY_MS = 1_000_000;

  private static final int NAMES_IN_A_MESSAGE = 6;

  private final String text;
  private final @Nullable Path file;
  private final double delayMs;
  private final Graph<Integer, Link> graph = new SimpleGraph<>(null, null, false);
  private final List<String> names = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> byName = new HashMap<>();

  Wiring(String text, @Nullable Path file, double delayMs) {
    this.file = file;
    this.text = text;
    this.delayMs = delayMs;
  }

  int add(String name) {
    return add(name, name);
  }

  int add(String name, String label) {
    int router = size();
    if (router == MAX_ROUTERS) {
      throw new InputException(
          "%s has more than %d routers. Choose a smaller topology.".formatted(text, MAX_ROUTERS));
    }
    if (byName.putIfAbsent(name, router) != null) {
      throw new InputException(
          "%s has two routers named '%s'. Give each its own id.".formatted(text, name));
    }
    names.add(name);
    labels.add(label);
    graph.addVertex(router);
    return router;
  }

  void link(int from, int to) {
    link(from, to, delayMs);
  }

  /** No route takes a loop, or the slower of two parallel links, so those are dropped. */
  void link(int from, int to, double linkDelayMs) {
    Link parallel = graph.getEdge(from, to);
    if (from != to && (parallel == null || linkDelayMs < parallel.delayMs())) {
      graph.removeEdge(from, to);
      graph.addEdge(from, to, new Link(from, to, linkDelayMs));
    }
  }

  /** Adds a complete binary tree, numbered from 1 at its root, and gives its leaves. */
  List<Integer> addTree(String prefix, int levels) {
    int root = add(prefix + 1);
    for (int number = 2; number < 1 << levels; number++) {
      link(add(prefix + number), root + number / 2 - 1);
    }
    return routersFrom(root + (1 << (levels - 1)) - 1);
  }

  /** Hangs a tree from each router so far, and gives all the leaves. */
  List<Integer> addAccessTrees(int levels) {
    List<Integer> leaves = new ArrayList<>();
    for (int core : routersFrom(0)) {
      int root = size();
      leaves.addAll(addTree(name(core) + "-", levels));
      link(root, core);
    }
    return leaves;
  }

  /** The routers with the fewest links; and those with the next fewest, until there are enough. */
  List<Integer> leastLinked(int enough) {
    int mostLinks =
        graph.vertexSet().stream()
            .map(graph::degreeOf)
            .sorted()
            .toList()
            .get(Math.min(enough, size()) - 1);
    return routersFrom(0).stream().filter(router -> graph.degreeOf(router) <= mostLinks).toList();
  }

  void checkConnected() {
    List<Set<Integer>> parts = new ArrayList<>(new ConnectivityInspector<>(graph).connectedSets());
    if (parts.size() > 1) {
      parts.sort(Comparator.<Set<Integer>>comparingInt(Set::size).reversed());
      throw new InputException(
          ("%s is disconnected: it has %d parts, and no link leads from %s to the other routers."
                  + " Link the parts, or keep just one.")
              .formatted(text, parts.size(), someNames(parts.get(parts.size() - 1))));
    }
  }

  String someNames(Collection<Integer> routers) {
    int more = routers.size() - NAMES_IN_A_MESSAGE;
    return routers.stream()
        .sorted()
        .limit(NAMES_IN_A_MESSAGE)
        .map(router -> "'" + name(router) + "'")
        .collect(joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }

  List<Integer> routersFrom(int first) {
    return IntStream.range(first, size()).boxed().toList();
  }

  @Nullable Integer named(String name) {
    return byName.get(name);
  }

  String name(int router) {
    return names.get(router);
  }

  String label(int router) {
    return labels.get(router);
  }

  int size() {
    return names.size();
  }

  String text() {
    return text;
  }

  @Nullable Path file() {
    return file;
  }

  double delayMs() {
    return delayMs;
  }

  Graph<Integer, Link> graph() {
    return graph;
  }
}
