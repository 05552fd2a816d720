package org.clockhand.model.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.spec.PolicySpec;

/** One network at work. Each request is answered before the next one starts. */
final class Forwarding {
  private final Topology topology;
  private final Caching caching;
  private final long warmup;
  private final float[] ranks;
  private final Node[] nodes;
  private final int[] missed;
  private long requests;
  private long hops;
  private long uncachedHops;
  private double oneWayMs;

  Forwarding(Topology topology, Caching caching, float[] ranks, long seed, long warmup) {
    this.topology = topology;
    this.caching = caching;
    this.ranks = ranks;
    this.warmup = warmup;
    nodes =
        topology.routers().stream()
            .map(
                router ->
                    new Node(
                        router,
                        caching.policy(),
                        caching.placement().hasCache(router)
                            ? Policies.create(caching.policy(), caching.entries(), seed)
                            : null))
            .toArray(Node[]::new);
    missed = new int[nodes.length];
  }

  boolean needsTime() {
    return Arrays.stream(nodes).anyMatch(Node::needsTime);
  }

  PolicySpec policy() {
    return caching.policy();
  }

  Node node(int router) {
    return nodes[router];
  }

  void feed(Demand demand) {
    int size = demand.batch().size();
    long untilCounted = warmup - demand.position(0);
    int first = 0;
    if (untilCounted >= 0 && untilCounted < size) {
      first = (int) untilCounted;
      feed(demand, 0, first);
      clearCounts();
    }
    feed(demand, first, size);
  }

  private void feed(Demand demand, int from, int to) {
    if (demand.hasOneServer() && caching.placement() != Placement.BETWEENNESS) {
      fetchAbreast(demand, from, to);
    } else {
      for (int request = from; request < to; request++) {
        fetch(demand, request);
      }
    }
  }

  /** Sends one Interest up, and its Data down. */
  private void fetch(Demand demand, int request) {
    Route route = demand.route(request);
    int misses = 0;
    float highest = 0;
    int at = demand.client(request);
    for (; at != Route.SERVER && !nodes[at].answers(demand, request); at = route.next(at)) {
      missed[misses++] = at;
      highest = Math.max(highest, ranks[at]);
    }
    if (at == Route.SERVER) {
      nodes[missed[misses - 1]].askServer();
    }
    count(demand, request, at);
    for (int i = misses - 1; i >= 0; i--) {
      if (ranks[missed[i]] == highest) {
        nodes[missed[i]].insert(demand, request);
      }
    }
  }

  /**
   * Does what {@link #fetch} does for each request, but a ring of routers at a time from the
   * farthest, so that their tables stay in the processor's cache. Every cache sees the same
   * operations in the same order, since it stores each miss whatever happens above it.
   */
  private void fetchAbreast(Demand demand, int from, int to) {
    Route route = demand.route(0);
    int[] waiting = IntStream.range(from, to).toArray();
    int[] places = Arrays.stream(waiting).map(demand::client).toArray();
    int open = waiting.length;
    for (int ring = Arrays.stream(places).map(route::hops).max().orElse(0); open > 0; ring--) {
      int kept = 0;
      for (int i = 0; i < open; i++) {
        int request = waiting[i];
        int at = places[i];
        boolean answered = false;
        if (route.hops(at) == ring) {
          Node node = nodes[at];
          answered = node.answers(demand, request);
          if (!answered) {
            node.insert(demand, request);
            at = route.next(at);
          }
          if (at == Route.SERVER) {
            node.askServer();
            answered = true;
          }
        }
        if (answered) {
          count(demand, request, at);
        } else {
          waiting[kept] = request;
          places[kept++] = at;
        }
      }
      open = kept;
    }
  }

  private void count(Demand demand, int request, int answeredAt) {
    Route route = demand.route(request);
    int client = demand.client(request);
    requests++;
    hops += 1 + route.hops(client) - route.hops(answeredAt);
    uncachedHops += 1 + route.hops(client);
    oneWayMs += topology.hostDelayMs() + route.delayMs(client) - route.delayMs(answeredAt);
  }

  private void clearCounts() {
    requests = 0;
    hops = 0;
    uncachedHops = 0;
    oneWayMs = 0;
    Arrays.stream(nodes).forEach(Node::clearCounts);
  }

  NetworkResult result() {
    return new NetworkResult(
        topology,
        caching,
        requests,
        hops,
        uncachedHops,
        2 * oneWayMs,
        Arrays.stream(nodes).map(Node::result).toList());
  }
}
