package org.clockhand.model.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.network.Placement.BETWEENNESS;
import static org.clockhand.model.network.Placement.EDGE;
import static org.clockhand.model.network.Placement.EVERYWHERE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.TraceWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
  private static final String VIDEO = "video:chunks=40:items=30:requests=12000";

  private record Request(Op op, long key) {}

  @TempDir Path folder;

  static Stream<String> policies() {
    return PolicyKind.all().stream().map(PolicyKind::name).filter(name -> !name.equals("opt"));
  }

  @ParameterizedTest
  @MethodSource("policies")
  void oneRouterEqualsSimulate(String policy) {
    for (String workload : List.of(VIDEO, VIDEO + ":ops=mixed", "zipf:items=900:requests=12000")) {
      Source source = Source.workload(workload);
      SimulationResult alone = Simulation.run(policy, 100, source);
      assertThat(alone.hits()).isPositive();
      for (NetworkResult result : network("line:1").run(allPlacements(policy, 100), source)) {
        RouterResult router = result.router("r1");
        assertThat(
                List.of(result.requests(), result.hits(), router.ghostHits(), router.handMoves()))
            .containsExactly(alone.requests(), alone.hits(), alone.ghostHits(), alone.handMoves());
      }
    }
  }

  @Test
  void aRemovalTakesTheKeyFromTheFirstRouterThatHasIt() {
    Op[] ops = {Op.ACCESS, Op.REMOVE, Op.REMOVE, Op.REMOVE};
    Source source = Source.of(ops, new long[ops.length]);
    NetworkResult result = network("line:2").run(allPlacements("lru", 4), source).get(0);
    assertThat(result.router("r1").hits()).isOne();
    assertThat(result.router("r2").hits()).isOne();
    assertThat(result.serverLoad()).isEqualTo(2);
  }

  @Test
  void aRoutersSavedTraceHasItsRemovals() {
    Source source = Source.workload("zipf:requests=5000+zipf:items=900:requests=5000:removes=0.2");
    Path file = folder.resolve("r1.txt");
    NetworkResult result =
        network("line:1").runAndSave(allPlacements("car", 100).get(0), source, "r1", file);
    assertThat(result.hits())
        .isEqualTo(Simulation.run("car", 100, source).hits())
        .isEqualTo(Simulation.run("car", 100, Source.file(file)).hits());
  }

  @Test
  void aChunkPolicyRefusesRemovals() {
    Source source = Source.workload(VIDEO + ":removes=0.1");
    assertThatThrownBy(() -> network("line:2").run(allPlacements("opc", 50), source))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("opc cannot remove keys");
  }

  @ParameterizedTest
  @ValueSource(strings = {"line:6", "tree:4", "core:4:levels=2", "ba:20:links=3:servers=4:seed=5"})
  void everyRequestIsAnsweredByExactlyOneCacheOrServer(String topology) {
    List<Caching> cachings = policies().flatMap(p -> allPlacements(p, 50).stream()).toList();
    for (NetworkResult result : network(topology).run(cachings, Source.workload(VIDEO))) {
      assertThat(result.hits()).isPositive();
      assertThat(result.hits() + result.serverLoad())
          .isEqualTo(12_000)
          .isEqualTo(result.requests());
      // Every link that an Interest crosses ends at a router or a server.
      assertThat(result.all().sum(RouterResult::requests) + result.serverLoad())
          .isEqualTo(result.networkLoad());
      assertThat(result.totalRetrievalMs()).isEqualTo(10.0 * result.networkLoad());
    }
  }

  @Test
  void aRouterOfATreeSeesJustTheMissesOfItsChildren() {
    Caching caching = Caching.of("clock", 60, EVERYWHERE);
    NetworkResult result = network("tree:4").run(caching, Source.workload(VIDEO));
    for (int parent = 1; parent < 8; parent++) {
      var children = new RouterGroup(result.routers().subList(2 * parent - 1, 2 * parent + 1));
      assertThat(result.router("r" + parent).requests())
          .isEqualTo(children.sum(child -> child.requests() - child.hits()));
    }
    assertThat(result.levels()).extracting(l -> l.routers().size()).containsExactly(8, 4, 2, 1);
    assertThat(result.levels().get(0).sum(RouterResult::requests)).isEqualTo(12_000);
  }

  @Test
  void placementsStoreWhereTheyShould() {
    List<NetworkResult> results =
        network("line:5:delay=2").run(allPlacements("lru", 1), Source.of(7, 7, 7, 7));
    assertThat(results.get(0).routers()).extracting(r -> r.inserts()).containsOnly(1L);
    assertThat(results.get(1).routers())
        .extracting(RouterResult::inserts)
        .containsExactly(1L, 0L, 0L, 0L, 0L);
    assertThat(results.get(1).all().hitRatio()).isEqualTo(0.75);
    assertThat(results.get(1).router("r2").hitRatio()).isNaN();
    // By betweenness the key is stored at r3, and comes a router nearer with each hit.
    NetworkResult central = results.get(2);
    assertThat(central.routers()).extracting(r -> r.hits()).containsExactly(1L, 1L, 1L, 0L, 0L);
    assertThat(central.routers()).extracting(r -> r.inserts()).containsExactly(1L, 1L, 1L, 0L, 0L);
    assertThat(central.networkLoad()).isEqualTo(6 + 3 + 2 + 1);
    assertThat(central.uncachedNetworkLoad()).isEqualTo(4 * 6);
    assertThat(central.meanRetrievalMs()).isEqualTo(12.0);
    assertThat(central.all().hitRatio()).isEqualTo(3.0 / 11);
    assertThat(central.all().meanHitRatio()).isEqualTo((1 / 4.0 + 1 / 3.0 + 1 / 2.0) / 5);
  }

  @Test
  void routersOfEqualBetweennessAllStore() {
    NetworkResult result = network("line:4").run(Caching.of("lru", 1, BETWEENNESS), Source.of(7));
    assertThat(result.routers()).extracting(r -> r.inserts()).containsExactly(0L, 1L, 1L, 0L);
  }

  /** In a ring all routers tie, so the two placements agree, though they are run differently. */
  @Test
  void goingAbreastEqualsGoingOneByOne() {
    var ring = new Wiring("ring", null, 5);
    IntStream.range(0, 9).forEach(i -> ring.add("r" + i));
    IntStream.range(0, 9).forEach(i -> ring.link(i, (i + 1) % 9, i));
    Network network = Network.of(new Topology(ring, Set.of(0, 2, 3, 4, 6), Set.of(0))).warmup(999);
    for (String policy : policies().toList()) {
      List<NetworkResult> results =
          network.run(allPlacements(policy, 50), Source.workload(VIDEO + ":ops=mixed"));
      assertThat(results.get(0).router("r1").inserts()).isPositive();
      assertThat(results.get(0))
          .usingRecursiveComparison()
          .comparingOnlyFields("requests", "networkLoad", "totalRetrievalMs", "routers")
          .isEqualTo(results.get(2));
    }
  }

  @Test
  void anObjectHasOneServer() {
    Topology topology = Topology.parse("tree:2").withServers(List.of("r2", "r3"));
    Network network = Network.of(topology.withClients(List.of("r1")));
    List<List<Long>> objects = new ArrayList<>();
    for (String router : List.of("r2", "r3")) {
      objects.add(
          read(network.seenBy(Caching.of("lru", 1, EVERYWHERE), Source.workload(VIDEO), router))
              .stream()
              .map(request -> ChunkLayout.DEFAULT.object(request.key))
              .distinct()
              .toList());
    }
    assertThat(objects.get(0)).isNotEmpty().doesNotContainAnyElementsOf(objects.get(1));
  }

  @Test
  void aDownloadStaysAtOneRouterAlsoInATraceWithoutSessions() {
    Path file = folder.resolve("video.txt");
    TraceWriter.write(Source.workload(VIDEO), TraceFormat.TEXT, file);
    Source trace = Source.file(file, TraceOptions.DETECT.withChunkBits(20));
    for (Source source : List.of(Source.workload(VIDEO), trace)) {
      List<Request> seen = read(network("tree:3").seenBy(Caching.of("lru", 9, EDGE), source, "r5"));
      Map<Long, Integer> asked = new HashMap<>();
      seen.removeIf(request -> request.op != Op.LOOKUP);
      for (Request request : seen) {
        int times = asked.merge(request.key, 1, Integer::sum);
        if (ChunkLayout.DEFAULT.chunk(request.key) > 0) {
          assertThat(asked.getOrDefault(request.key - 1, 0)).isGreaterThanOrEqualTo(times);
        }
      }
      assertThat(seen).hasSizeBetween(2400, 3600);
    }
  }

  @ParameterizedTest
  @MethodSource("policies")
  void aSavedTraceReplaysToTheRoutersHits(String policy) {
    Path file = folder.resolve("r2.ops.gz");
    Caching caching = Caching.of(policy, 60, BETWEENNESS);
    Source source = Source.workload(VIDEO);
    NetworkResult result = network("tree:3").runAndSave(caching, source, "r2", file);
    RouterResult router = result.router("r2");
    SimulationResult replay = Simulation.run(policy, 60, Source.file(file));
    assertThat(replay.hits()).isPositive().isEqualTo(router.hits());
    assertThat(replay.requests()).isEqualTo(router.requests() + router.inserts());
    assertThat(result.routers()).isEqualTo(network("tree:3").run(caching, source).routers());
  }

  @Test
  void aRouterThatSawNothingLeavesTheOldTrace() throws IOException {
    Path file = Files.writeString(folder.resolve("old.ops"), "old");
    Network network = Network.of(Topology.parse("line:3").withServers(List.of("r2")));
    Caching caching = Caching.of("lru", 4, EVERYWHERE);
    assertThatThrownBy(() -> network.runAndSave(caching, Source.of(1), "r3", file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No request reached the router 'r3'");
    assertThat(file).hasContent("old");
  }

  @Test
  void theWarmUpFillsTheCachesButIsNotCounted() {
    Caching caching = Caching.of("cush", 50, EVERYWHERE);
    Source source = Source.workload("zipf:items=900:requests=80000");
    Network network = network("tree:3");
    NetworkResult whole = network.run(caching, source);
    NetworkResult start = network.run(caching, source.limit(70_000));
    NetworkResult rest = network.warmup(70_000).run(caching, source);
    assertThat(rest.requests()).isEqualTo(10_000);
    assertThat(rest.hits()).isEqualTo(whole.hits() - start.hits());
    assertThat(rest.serverLoad()).isEqualTo(whole.serverLoad() - start.serverLoad());
    assertThat(rest.networkLoad()).isEqualTo(whole.networkLoad() - start.networkLoad());
    assertThatThrownBy(() -> network.warmup(80_000).run(caching, source))
        .hasMessageContaining("leaves none of the 80000");
  }

  @Test
  void theSeedAloneChoosesTheClients() {
    Source source = Source.workload(VIDEO);
    Caching edge = Caching.of("lru", 50, EDGE);
    List<RouterResult> alone = network("tree:3").run(edge, source).routers();
    assertThat(network("tree:3").run(allPlacements("lru", 50), source).get(1).routers())
        .isEqualTo(alone);
    assertThat(network("tree:3").seed(2).run(edge, source).routers()).isNotEqualTo(alone);
  }

  private static Network network(String topology) {
    return Network.of(Topology.parse(topology));
  }

  private static List<Caching> allPlacements(String policy, int entries) {
    return Arrays.stream(Placement.values()).map(p -> Caching.of(policy, entries, p)).toList();
  }

  private static List<Request> read(Source source) {
    List<Request> requests = new ArrayList<>();
    try (RequestStream stream = source.open()) {
      for (var batch = new RequestBatch(); stream.next(batch); ) {
        for (int i = 0; i < batch.size(); i++) {
          requests.add(new Request(batch.op(i), batch.key(i)));
        }
      }
    }
    return requests;
  }
}
