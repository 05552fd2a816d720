package org.clockhand.model.network;

import static java.util.Objects.requireNonNull;

import org.jgrapht.traverse.BreadthFirstIterator;

/** The way from every router to one server, over the fewest links. */
final class Route {
  /** What {@link #next} gives for the router that has the server. */
  static final int SERVER = -1;

  private final int[] next;
  private final int[] hops;
  private final double[] delayMs;

  Route(Topology topology, int serverRouter) {
    next = new int[topology.routers().size()];
    hops = new int[next.length];
    hops[serverRouter] = 1;
    delayMs = new double[next.length];
    var walk = new BreadthFirstIterator<>(topology.graph(), serverRouter);
    next[walk.next()] = SERVER;
    delayMs[serverRouter] = topology.hostDelayMs();
    while (walk.hasNext()) {
      int router = walk.next();
      next[router] = requireNonNull(walk.getParent(router));
      hops[router] = hops[next[router]] + 1;
      delayMs[router] =
          delayMs[next[router]] + requireNonNull(walk.getSpanningTreeEdge(router)).delayMs();
    }
  }

  int next(int router) {
    return next[router];
  }

  /** The links to the server, from a router or the {@link #SERVER} itself. */
  int hops(int from) {
    return from == SERVER ? 0 : hops[from];
  }

  /** The delay of those links. */
  double delayMs(int from) {
    return from == SERVER ? 0 : delayMs[from];
  }
}
