package org.clockhand.model.network;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clockhand.model.spec.InputException;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;

/** Connected routers, some of which have clients or a server one link away. */
public final class Topology {
  /**
   * A router. Its level is 1 if it has clients, and one more for each link to the nearest that has.
   * Its label is its name, unless a GraphML file gives it another.
   */
  public record Router(String name, String label, int level, boolean clients, boolean server) {}

  /** A link between two routers, by their places in {@link #routers}. */
  public record Link(int from, int to, double delayMs) {}

  /** A place in a drawing, in units of about one link. */
  public record Point(double x, double y) {}

  static final int MAX_SERVERS = 256;

  private final Wiring wiring;
  private final List<Router> routers;

  Topology(Wiring wiring, Set<Integer> clients, Set<Integer> servers) {
    if (clients.isEmpty() || servers.isEmpty() || servers.size() > MAX_SERVERS) {
      throw new InputException(
          "%s has %d routers with clients and %d servers. Give it clients, and 1 to %d servers."
              .formatted(wiring.text(), clients.size(), servers.size(), MAX_SERVERS));
    }
    this.wiring = wiring;
    int[] levels = levels(wiring.graph(), clients);
    routers =
        IntStream.range(0, wiring.size())
            .mapToObj(
                i ->
                    new Router(
                        wiring.name(i),
                        wiring.label(i),
                        levels[i],
                        clients.contains(i),
                        servers.contains(i)))
            .toList();
  }

  /** Reads a text such as {@code tree:5}, {@code ba:routers=50:seed=2} or {@code my.graphml}. */
  public static Topology parse(String text) {
    return TopologyKind.build(text);
  }

  /** The same routers, with clients at just these. */
  public Topology withClients(Collection<String> names) {
    return new Topology(wiring, indexes(names), Set.copyOf(where(Router::server)));
  }

  /** The same routers, with a server at just these. */
  public Topology withServers(Collection<String> names) {
    return new Topology(wiring, Set.copyOf(where(Router::clients)), indexes(names));
  }

  public List<Router> routers() {
    return routers;
  }

  public List<Link> links() {
    return List.copyOf(graph().edgeSet());
  }

  /** Where to draw each router. It takes time in the square of their number. */
  public List<Point> drawing() {
    return Drawing.of(this);
  }

  /** The text that it was read from. */
  public String text() {
    return wiring.text();
  }

  /** The GraphML file that it was read from, if any. */
  public Optional<Path> file() {
    return Optional.ofNullable(wiring.file());
  }

  @Override
  public String toString() {
    return text();
  }

  Graph<Integer, Link> graph() {
    return wiring.graph();
  }

  /** The delay of the links to clients and servers. */
  double hostDelayMs() {
    return wiring.delayMs();
  }

  /** The router with this name, or else the only one with this label. */
  int indexOf(String name) {
    List<Integer> found = where(router -> router.name.equals(name));
    found = found.isEmpty() ? where(router -> router.label.equals(name)) : found;
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new InputException(
        found.isEmpty()
            ? "%s has no router '%s'. Choose from %s."
                .formatted(text(), name, wiring.someNames(where(router -> true)))
            : "Several routers of %s have the label '%s'. Choose from %s."
                .formatted(text(), name, wiring.someNames(found)));
  }

  List<Integer> where(Predicate<Router> test) {
    return IntStream.range(0, routers.size())
        .filter(i -> test.test(routers.get(i)))
        .boxed()
        .toList();
  }

  private Set<Integer> indexes(Collection<String> names) {
    return names.stream().map(this::indexOf).collect(Collectors.toSet());
  }

  // JGraphT's walk takes several starts one after another, and here they must go abreast.
  private static int[] levels(Graph<Integer, Link> graph, Set<Integer> clients) {
    int[] levels = new int[graph.vertexSet().size()];
    clients.forEach(router -> levels[router] = 1);
    for (Queue<Integer> front = new ArrayDeque<>(clients); !front.isEmpty(); ) {
      int router = front.remove();
      for (int next : Graphs.neighborListOf(graph, router)) {
        if (levels[next] == 0) {
          levels[next] = levels[router] + 1;
          front.add(next);
        }
      }
    }
    return levels;
  }
}
