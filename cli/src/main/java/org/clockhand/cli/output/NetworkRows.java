package org.clockhand.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.NetworkResult;
import org.clockhand.model.network.RouterGroup;
import org.clockhand.model.network.RouterResult;

/** The results of {@code network} as rows. */
public final class NetworkRows {
  /** What a row of results stands for. */
  public enum Grain {
    NETWORK,
    LEVEL,
    ROUTER
  }

  private NetworkRows() {}

  /** A network with its levels and routers inside it. */
  public static Row nested(NetworkResult result) {
    return network(named(result), result)
        .put("levels", parts(result, Grain.LEVEL))
        .put("routers", parts(result, Grain.ROUTER));
  }

  /** Rows that each say which network they belong to. */
  public static List<Row> flat(List<NetworkResult> results, Grain grain) {
    return results.stream().flatMap(r -> rows(r, grain, NetworkRows::named).stream()).toList();
  }

  public static List<Row> parts(NetworkResult result, Grain grain) {
    return rows(result, grain, unused -> new Row());
  }

  /** A row for each level or router, with a column of hit ratios for each network. */
  public static List<Row> hitRatios(List<NetworkResult> results, Grain grain) {
    List<Row> rows = new ArrayList<>();
    for (Row part : parts(results.get(0), grain)) {
      rows.add(part.only(grain == Grain.ROUTER ? List.of("router", "level") : List.of("level")));
    }
    for (NetworkResult result : results) {
      String column = name(result, results);
      List<Row> parts = parts(result, grain);
      for (int i = 0; i < rows.size(); i++) {
        rows.get(i).put(column, parts.get(i).get("hit_ratio"));
      }
    }
    return rows;
  }

  /** The policy, and the size and the placement if the networks differ in them. */
  static String name(NetworkResult result, List<NetworkResult> all) {
    Caching caching = result.caching();
    return caching.policy()
        + (differ(all, Caching::entries) ? "/" + caching.entries() : "")
        + (differ(all, Caching::placement) ? "/" + caching.placement() : "");
  }

  static boolean differ(List<NetworkResult> all, Function<Caching, Object> aspect) {
    return all.stream().map(NetworkResult::caching).map(aspect).distinct().count() > 1;
  }

  private static List<Row> rows(
      NetworkResult result, Grain grain, Function<NetworkResult, Row> start) {
    return switch (grain) {
      case NETWORK -> List.of(network(start.apply(result), result));
      case LEVEL -> result.levels().stream().map(l -> level(start.apply(result), l)).toList();
      case ROUTER -> result.routers().stream().map(r -> router(start.apply(result), r)).toList();
    };
  }

  private static Row named(NetworkResult result) {
    return new Row()
        .detail("topology", result.topology().text())
        .put("policy", result.caching().policy().text())
        .put("entries", result.caching().entries())
        .put("placement", result.caching().placement().toString());
  }

  private static Row network(Row row, NetworkResult result) {
    RouterGroup all = result.all();
    return row.put("requests", result.requests())
        .put("hits", result.hits())
        .put("hit_ratio", result.hitRatio())
        .detail("cache_hit_ratio", all.hitRatio())
        .detail("mean_router_hit_ratio", all.meanHitRatio())
        .put("mean_hops", result.meanHops())
        .put("network_load", result.networkLoad())
        .detail("uncached_network_load", result.uncachedNetworkLoad())
        .put("server_load", result.serverLoad())
        .put("mean_retrieval_ms", result.meanRetrievalMs())
        .detail("total_retrieval_ms", result.totalRetrievalMs())
        .detail("ghost_hits", all.sum(RouterResult::ghostHits))
        .detail("hand_moves", all.sum(RouterResult::handMoves));
  }

  private static Row level(Row row, RouterGroup level) {
    return row.put("level", level.routers().get(0).router().level())
        .put("routers", level.routers().size())
        .put("requests", level.sum(RouterResult::requests))
        .put("hits", level.sum(RouterResult::hits))
        .put("hit_ratio", level.hitRatio());
  }

  private static Row router(Row row, RouterResult result) {
    return row.put("router", result.router().name())
        .detail("label", result.router().label())
        .put("level", result.router().level())
        .put("clients", result.router().clients())
        .put("server", result.router().server())
        .detail("cache", result.hasCache())
        .put("requests", result.requests())
        .put("hits", result.hits())
        .put("hit_ratio", result.hitRatio())
        .put("inserts", result.inserts())
        .detail("server_load", result.serverLoad())
        .detail("ghost_hits", result.ghostHits())
        .detail("hand_moves", result.handMoves());
  }
}
