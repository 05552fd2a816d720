package org.clockhand.model.network;

import java.util.Arrays;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.RequestBatch;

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
    RequestBatch batch = demand.batch();
    for (int i = 0; i < batch.size(); i++) {
      if (demand.position(i) == warmup) {
        clearCounts();
      }
      fetch(batch.op(i), batch.key(i), demand.time(i), demand.client(i), demand.route(i));
    }
  }

  private void fetch(Op op, long key, double time, int client, Route route) {
    Op interest = op.touches() ? Op.LOOKUP : Op.PROBE;
    int misses = 0;
    float highest = 0;
    int at = client;
    for (; at != Route.SERVER && !nodes[at].answers(interest, key, time); at = route.next(at)) {
      missed[misses++] = at;
      highest = Math.max(highest, ranks[at]);
    }
    if (at == Route.SERVER) {
      nodes[missed[misses - 1]].askServer();
    }
    requests++;
    hops += misses + 1;
    uncachedHops += route.hops(client) + 1;
    oneWayMs += topology.hostDelayMs() + route.delayMs(client, at);
    for (int i = misses - 1; op.stores() && i >= 0; i--) {
      if (ranks[missed[i]] == highest) {
        nodes[missed[i]].insert(key, time);
      }
    }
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
