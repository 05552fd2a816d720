package org.clockhand.testbench.ndn.check;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.ndn.store.NotStoredTally;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.testbench.cosim.bench.BenchResult;
import org.clockhand.testbench.ndn.ContentStoreCounts;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.ndn.ContentStoreResult;
import org.clockhand.testbench.ndn.NodeCounts;
import org.clockhand.testbench.ndn.NodeResult;

/**
 * What a pass gave, for either part.
 *
 * @param trafficWarnings what a user should know if the traffic is their own
 */
public record PassResult(
    EngineSpec spec,
    BenchResult bench,
    long leftOut,
    NotStoredTally notStored,
    List<String> trafficWarnings,
    List<String> warnings,
    Optional<ContentStoreFailure> failure) {
  PassResult with(List<String> allWarnings, Optional<ContentStoreFailure> firstFailure) {
    return new PassResult(
        spec, bench, leftOut, notStored, trafficWarnings, List.copyOf(allWarnings), firstFailure);
  }

  public ContentStoreResult ofStore() {
    var counts =
        new ContentStoreCounts(
            tally(Counter.INTERESTS) + tally(Counter.DATA) + tally(Counter.OTHERS),
            bench.tallies().get(PassScript.INTERESTS),
            bench.tallies().get(PassScript.DATA),
            tally(Counter.HITS),
            tally(Counter.STORES),
            tally(Counter.EVICTIONS),
            tally(Counter.MEMORY_ERRORS),
            bench.cycles(),
            bench.resets(),
            bench.beatsOn(ContentStorePorts.IN),
            bench.beatsOn(ContentStorePorts.REPLY),
            bench.beatsOn(ContentStorePorts.PASS),
            bench.longestStall());
    return new ContentStoreResult(spec, counts, leftOut, notStored, warnings, failure);
  }

  public NodeResult ofNode() {
    Map<LinkCounter, Long> link = new EnumMap<>(LinkCounter.class);
    for (LinkCounter counter : LinkCounter.values()) {
      link.put(counter, tally(counter));
    }
    Map<String, Long> beats = new LinkedHashMap<>();
    Map<Side, NodeCounts.Latency> latencies = new EnumMap<>(Side.class);
    for (Side side : Side.values()) {
      beats.put(side.in(), bench.beatsOn(side.in()));
      beats.put(side.out(), bench.beatsOn(side.out()));
      BenchResult.Latency cycles = bench.latencies().get(side.out());
      if (cycles != null) {
        latencies.put(side, new NodeCounts.Latency(cycles.least(), cycles.most()));
      }
    }
    var counts =
        new NodeCounts(
            tally(LinkCounter.DOWN_FRAMES) + tally(LinkCounter.UP_FRAMES),
            bench.tallies().get(PassScript.INTERESTS),
            bench.tallies().get(PassScript.DATA),
            tally(Counter.HITS),
            tally(Counter.STORES),
            tally(Counter.EVICTIONS),
            tally(Counter.MEMORY_ERRORS),
            bench.cycles(),
            bench.resets(),
            bench.longestStall(),
            link,
            beats,
            latencies);
    return new NodeResult(spec, counts, leftOut, notStored, warnings, failure);
  }

  private long tally(Counter counter) {
    return bench.tallies().get(counter.ordinal());
  }

  private long tally(LinkCounter counter) {
    return bench.tallies().get(NodeScript.tallyOf(counter));
  }
}
