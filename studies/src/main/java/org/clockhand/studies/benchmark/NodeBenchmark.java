package org.clockhand.studies.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.Framing;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.ndn.traffic.NodeTraffic;
import org.clockhand.model.ndn.traffic.PacketSizes;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.ndn.NodeCosim;
import org.clockhand.testbench.ndn.NodeCounts;
import org.clockhand.testbench.ndn.NodeCounts.Latency;
import org.jspecify.annotations.Nullable;

/**
 * Prints the rates and latencies of a node of 512 bits as Markdown tables, and exits with 1 if one
 * misses its target. Each rate is of the second half of a co-simulation with no stalls.
 */
public final class NodeBenchmark {
  private static final double MOST_CYCLES_A_MISS = 5;
  private static final double LEAST_BUSY = 0.85;

  /** Few, so that a short run fills them. */
  private static final int ENTRIES = 128;

  private static final int LATE = 100;

  /** A Content of 8,000 bytes, with its name and signature. */
  private static final PacketSizes SEGMENTS = PacketSizes.of(StoreRates.NAME_BYTES, 8_120);

  /** Each half of a run has so many. The misses fill the table of pending names. */
  private static final int REQUESTS = 512;

  private static final int MISSES = 2_048;

  private final Targets targets = new Targets();
  private final ReportTable rates =
      new ReportTable(
          "Node",
          "Cycles a miss",
          "No hits",
          "In IPv4 fragments",
          "Hit ratio 0.1",
          "0.5",
          "0.9",
          "1",
          "Targets");
  private final ReportTable latencies =
      new ReportTable(
          "Latency of a node", "A hit", "A hit of 1,000 bytes", "A miss", "A fragment", "Not NDN");

  private NodeBenchmark() {}

  public static void main(String[] args) {
    var bench = new NodeBenchmark();
    for (Payload payload : Payload.values()) {
      EngineSpec node = node("cush-plus", payload);
      bench.addRates("`" + payload + "`", node, true);
      bench.addLatencies("`" + payload + "`", node);
    }
    EngineSpec large = node("compact-car", Payload.AXI).withIndex(Index.AXI);
    bench.addRates("`compact-car` in DRAM", large, false);
    bench.addLatencies("`compact-car` in DRAM", large);
    bench.targets.finish(bench.rates, bench.latencies);
  }

  private static EngineSpec node(String policy, Payload payload) {
    return EngineSpec.of(policy, ENTRIES)
        .withFixedSeed()
        .withContentStore(ContentStoreShape.DEFAULT.withDataBits(512).withPayload(payload))
        .withNode(NodeShape.DEFAULT);
  }

  private void addRates(String name, EngineSpec node, boolean hasTargets) {
    double miss = cyclesPerMiss(node);
    List<Double> busy =
        List.of(
            busy(node, "scan", Framing.UDP_IPV4),
            busy(node, "scan", Framing.UDP_IPV4_FRAGMENTS),
            busy(node, "uniform:items=" + Math.round(ENTRIES / 0.1), Framing.UDP_IPV4),
            busy(node, "uniform:items=" + Math.round(ENTRIES / 0.5), Framing.UDP_IPV4),
            busy(node, "uniform:items=" + Math.round(ENTRIES / 0.9), Framing.UDP_IPV4),
            busy(node, "loop:items=" + ENTRIES / 2, Framing.UDP_IPV4));
    boolean met = miss <= MOST_CYCLES_A_MISS && Collections.min(busy) >= LEAST_BUSY;
    List<@Nullable Object> cells = new ArrayList<>(List.of(name, miss));
    cells.addAll(busy);
    cells.add(hasTargets ? targets.verdict(MOST_CYCLES_A_MISS + " and " + LEAST_BUSY, met) : null);
    rates.row(cells.toArray());
  }

  private static double cyclesPerMiss(EngineSpec node) {
    Source lookups = StoreRates.newNames(2 * MISSES);
    long whole = run(node, frames(lookups, SEGMENTS, Framing.UDP_IPV4)).cycles();
    long half = run(node, frames(lookups.limit(MISSES), SEGMENTS, Framing.UDP_IPV4)).cycles();
    return (double) (whole - half) / MISSES;
  }

  /** The share of cycles in which the busiest stream moves a beat. */
  private static double busy(EngineSpec node, String workload, Framing framing) {
    Source requests = Source.workload(workload + ":requests=" + 2 * REQUESTS);
    NodeCounts whole = run(node, frames(requests, SEGMENTS, framing));
    NodeCounts half = run(node, frames(requests.limit(REQUESTS), SEGMENTS, framing));
    long beats =
        whole.beats().entrySet().stream()
            .mapToLong(stream -> stream.getValue() - half.beats().getOrDefault(stream.getKey(), 0L))
            .max()
            .orElseThrow();
    // The two runs take unequal times to drain, so a third digit would be noise.
    return Math.round(100.0 * beats / (whole.cycles() - half.cycles())) / 100.0;
  }

  /**
   * The first Interest waits for the tables to clear, and a reply takes longer than its Data did.
   */
  private void addLatencies(String name, EngineSpec node) {
    Source missAndHit = Source.of(new Op[] {Op.ACCESS, Op.LOOKUP, Op.LOOKUP}, new long[] {1, 2, 1});
    NodeCounts segment = oneByOne(node, frames(missAndHit, SEGMENTS, Framing.UDP_IPV4));
    NodeCounts small = oneByOne(node, frames(missAndHit, PacketSizes.USUAL, Framing.UDP_IPV4));
    NodeCounts noHit = oneByOne(node, frames(missAndHit.limit(2), SEGMENTS, Framing.UDP_IPV4));
    Frame foreign = Frame.of(0, new byte[1_514], 0, node.contentStore().beatBytes());
    NodeCounts other = run(node, NodeTraffic.of(List.of(new NodeEvent.Arrival(Side.UP, foreign))));
    latencies.row(
        name,
        at(Side.DOWN, segment).most(),
        at(Side.DOWN, small).most(),
        at(Side.UP, segment).least(),
        at(Side.DOWN, noHit).most(),
        at(Side.DOWN, other).most());
  }

  private static Latency at(Side side, NodeCounts counts) {
    return Objects.requireNonNull(counts.latencies().get(side));
  }

  /** The node comes to rest after each frame. */
  private static NodeCounts oneByOne(EngineSpec node, NodeTraffic traffic) {
    List<NodeEvent> events = new ArrayList<>();
    try (FrameStream<NodeEvent> frames = traffic.openForNode(node, node.seed())) {
      for (var next = frames.next(false); next.isPresent(); next = frames.next(false)) {
        events.addAll(List.of(next.get(), new NodeEvent.Rest()));
      }
    }
    return run(node, NodeTraffic.of(events));
  }

  private static NodeTraffic frames(Source requests, PacketSizes sizes, Framing framing) {
    return NodeTraffic.of(Traffic.of(requests, sizes), framing);
  }

  private static NodeCounts run(EngineSpec node, NodeTraffic traffic) {
    NodeCosim cosim = NodeCosim.of(node);
    if (node.contentStore().payload() == Payload.AXI) {
      cosim.memoryLatency(LATE);
    }
    return cosim.run(traffic).assertPassed().counts();
  }
}
