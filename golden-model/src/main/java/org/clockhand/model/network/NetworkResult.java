package org.clockhand.model.network;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toUnmodifiableList;

import java.util.List;
import java.util.TreeMap;

/**
 * What one network counted. The network load is the links that Interests crossed, with those of
 * clients and servers; the uncached load is what it would be with no caches. The retrieval time is
 * the sum of all requests' link delays, up and down.
 */
public record NetworkResult(
    Topology topology,
    Caching caching,
    long requests,
    long networkLoad,
    long uncachedNetworkLoad,
    double totalRetrievalMs,
    List<RouterResult> routers) {

  /** The requests that a cache answered. */
  public long hits() {
    return all().sum(RouterResult::hits);
  }

  /** The requests that a server answered. */
  public long serverLoad() {
    return all().sum(RouterResult::serverLoad);
  }

  public double hitRatio() {
    return (double) hits() / requests;
  }

  /** The links between a client and what answered it, one way. */
  public double meanHops() {
    return (double) networkLoad / requests;
  }

  public double meanRetrievalMs() {
    return totalRetrievalMs / requests;
  }

  public RouterResult router(String name) {
    return routers.get(topology.indexOf(name));
  }

  public RouterGroup all() {
    return new RouterGroup(routers);
  }

  /** The routers of each level, from level 1. */
  public List<RouterGroup> levels() {
    return routers.stream()
        .collect(groupingBy(r -> r.router().level(), TreeMap::new, toUnmodifiableList()))
        .values()
        .stream()
        .map(RouterGroup::new)
        .toList();
  }
}
