package org.clockhand.studies.claims;

import static org.clockhand.model.io.Text.format;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.Network;
import org.clockhand.model.network.NetworkResult;
import org.clockhand.model.network.Placement;
import org.clockhand.model.network.Topology;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.studies.report.StackedBars;

/** The OPC paper's Figures 5 and 6. */
final class OpcAgainstLru implements PaperClaim {
  private static final int TOPOLOGIES = 10;
  private static final int RECEIVERS_A_ROUTER = 25;
  private static final int CHUNKS_A_SECOND = 50;

  /** The web, video and other downloads of the paper's Table 1. */
  private static final int DOWNLOADS = 658_686 + 326 + 22_352;

  /** The index holds {@code share} of the catalogue, and OPC has {@code slots} for each entry. */
  private record Memory(String name, double share, int slots, String paper, int low, int high) {}

  private record Metric(String name, ToDoubleFunction<NetworkResult> value) {}

  private record Catalogue(long chunks, double chunksADownload) {}

  private static final List<Memory> MEMORIES =
      List.of(
          new Memory("0.01% of the catalogue", 0.0001, 11, "260 to 400", 260, 400),
          new Memory("Equal memory", 0.001, 1, "about 110", 105, 115));
  private static final List<Metric> METRICS =
      List.of(
          new Metric("Cache hit ratio", result -> result.all().hitRatio()),
          new Metric(
              "Network load saved",
              result -> 1 - (double) result.networkLoad() / result.uncachedNetworkLoad()),
          new Metric("Server load saved", NetworkResult::hitRatio));

  @Override
  public Finding examine(long requests) {
    Catalogue catalogue = catalogue();
    List<NetworkResult> results = measure(catalogue, requests / 2);
    List<Check> checks = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    var table =
        new ReportTable(
            "Memory", "Placement", "Measure", "LRU", "OPC", "OPC, % of LRU", "The paper");
    for (Memory memory : MEMORIES) {
      var bars = new StackedBars(memory.name + ": the paper has " + memory.paper, "OPC, % of LRU");
      var gains = new DoubleSummaryStatistics();
      for (Placement placement : Placement.values()) {
        List<Caching> pair = pair(catalogue, memory, placement);
        for (Metric metric : METRICS) {
          double lru = mean(results, pair.get(0), metric);
          double opc = mean(results, pair.get(1), metric);
          double gain = 100 * opc / lru;
          gains.accept(gain);
          table.row(memory.name, placement, metric.name, lru, opc, gain, memory.paper);
          String measure = metric.name.split(" ", -1)[0].toLowerCase(Locale.ROOT);
          bars.add(placement + ", " + measure, "OPC", gain);
        }
      }
      String lowest = memory.name + ": OPC's lowest gain in % of LRU's";
      checks.add(Role.MAIN.atLeast(101, gains.getMin(), lowest + " beats LRU"));
      checks.add(
          Role.SUPPORTING.atLeast(memory.low, gains.getMin(), lowest + " reaches the paper's"));
      checks.add(
          Role.SUPPORTING.atMost(
              memory.high, gains.getMax(), memory.name + ": its highest stays within the paper's"));
      charts.add(bars);
    }
    return new Finding(
        "OPC gains more from its memory than LRU",
        "With an index for 0.01% of the catalogue's chunks in each router, and 11 chunk slots for"
            + " each index entry, OPC gains 260% to 400% of what LRU gains, by the measure and the"
            + " placement. With an index for 0.1% and as many slots as LRU, it gains about 110%"
            + " (OPC paper, Section 4.2).",
        method(catalogue, requests / 2),
        checks,
        charts,
        List.of(table));
  }

  private static String method(Catalogue catalogue, long requests) {
    return format(
        "As in the paper, we average over ten Barabási–Albert graphs of 50 routers with one server."
            + " We take a gain in load to be what the caches save, the access nodes to be the"
            + " leaves of a graph that grows by one link a router, and about 110 to mean 105 to"
            + " 115. Our mix stands in for GlobeTraff: it has no locality in time and no"
            + " peer-to-peer object, and its catalogue has %,d chunks. Each graph gets the first"
            + " %,d requests of a run, where the paper's number of downloads makes about %,d. Downloads arrive at"
            + " random, at the rate that would keep %d going at each access router; the paper has"
            + " that many stop-and-wait receivers. The server's router has a cache too.",
        catalogue.chunks,
        requests,
        Math.round(catalogue.chunksADownload * DOWNLOADS / 1e6) * 1_000_000,
        RECEIVERS_A_ROUTER);
  }

  private static List<NetworkResult> measure(Catalogue catalogue, long requests) {
    List<Caching> cachings = new ArrayList<>();
    for (Placement placement : Placement.values()) {
      MEMORIES.forEach(memory -> cachings.addAll(pair(catalogue, memory, placement)));
    }
    List<NetworkResult> results = new ArrayList<>();
    for (int seed = 1; seed <= TOPOLOGIES; seed++) {
      Topology topology = Topology.parse("ba:50:links=1:seed=" + seed);
      long access = topology.routers().stream().filter(Topology.Router::clients).count();
      long rate =
          Math.round(RECEIVERS_A_ROUTER * access * CHUNKS_A_SECOND / catalogue.chunksADownload);
      String workload = "mix:speed=%s:rate=%s:requests=%s:seed=%s";
      results.addAll(
          Network.of(topology)
              .run(
                  cachings,
                  Source.workload(workload.formatted(CHUNKS_A_SECOND, rate, requests, seed))));
    }
    return results;
  }

  /** LRU and OPC with the same SRAM, in which OPC's entries take 42 bytes and LRU's 40. */
  private static List<Caching> pair(Catalogue catalogue, Memory memory, Placement placement) {
    int index = (int) Math.round(memory.share * catalogue.chunks);
    int objects = index * 40 / 42;
    int slots = memory.slots == 1 ? index : memory.slots * objects;
    return List.of(
        Caching.of("lru", index, placement),
        Caching.of("opc:objects=" + objects, slots, placement));
  }

  private static double mean(List<NetworkResult> results, Caching caching, Metric metric) {
    return results.stream()
        .filter(result -> result.caching().equals(caching))
        .mapToDouble(metric.value)
        .average()
        .orElseThrow();
  }

  /** Counts the distinct chunks in the paper's number of downloads, made one after another. */
  private static Catalogue catalogue() {
    var chunksOf = new Long2LongOpenHashMap();
    long requests = 0;
    try (RequestStream stream =
        Source.workload("mix:rate=0.001:speed=1000000:requests=100000000").open()) {
      for (var batch = new RequestBatch().withSessions(); stream.next(batch); ) {
        for (int i = 0; i < batch.size(); i++, requests++) {
          if (batch.session(i) == DOWNLOADS) {
            return new Catalogue(
                chunksOf.values().longStream().sum(), (double) requests / DOWNLOADS);
          }
          long key = batch.key(i);
          chunksOf.put(ChunkLayout.DEFAULT.object(key), ChunkLayout.DEFAULT.chunk(key) + 1);
        }
      }
    }
    throw new IllegalStateException("The mix ended before download " + DOWNLOADS);
  }
}
