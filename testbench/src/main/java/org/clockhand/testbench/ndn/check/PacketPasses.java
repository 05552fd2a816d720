package org.clockhand.testbench.ndn.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.clockhand.model.ndn.traffic.DirectedTraffic;
import org.clockhand.model.ndn.traffic.HostileTraffic;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.ndn.traffic.cable.DirectedNodeTraffic;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.port.IndexPorts;
import org.clockhand.testbench.cosim.stimulus.FurtherPass;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.clockhand.testbench.ndn.TrafficPlan;
import org.clockhand.testbench.ndn.check.StorePass.Breakdown;

/**
 * The passes that follow a run's counted one. Each has a seed of its own, and so its own power-up
 * contents. Together they take less time than the plain workload.
 */
final class PacketPasses {
  private record Recipe(
      String name,
      Traffic traffic,
      double stall,
      long resetEvery,
      PayloadMemory memory,
      Optional<Breakdown> breakdown,
      boolean inOrder) {
    Recipe(String name, Traffic traffic, double stall, long resetEvery, PayloadMemory memory) {
      this(name, traffic, stall, resetEvery, memory, Optional.empty(), true);
    }
  }

  private static final Recipe CORNERS =
      new Recipe(
          "colliding names, times and full queues",
          DirectedTraffic.CORNERS,
          0.2,
          0,
          new PayloadMemory(4, 0, true));
  private static final Recipe OVERFLOW =
      new Recipe(
          "more names than fit", DirectedTraffic.OVERFLOW, 0, 0, new PayloadMemory(8, 0, false));

  private static final Recipe BAD_SLOTS =
      new Recipe(
          "slots with a bad beat",
          DirectedTraffic.BUSY.limit(300),
          0.1,
          0,
          new PayloadMemory(4, 0.9, false));

  private static final List<Recipe> NODE_RULES =
      List.of(
          nodeRule("the rules on replies", DirectedNodeTraffic.REPLIES, 0.2, true),
          nodeRule("the rules on registers", DirectedNodeTraffic.REGISTERS, 0, true),
          nodeRule("the rules on frames", DirectedNodeTraffic.FRAMES, 0, true),
          nodeRule("the rules on fragments", DirectedNodeTraffic.FRAGMENTS, 0, true),
          nodeRule("the limits of reassembly", DirectedNodeTraffic.REASSEMBLY, 0.05, true),
          nodeRule("frames that end in one cycle", DirectedNodeTraffic.TIES, 0, false),
          nodeRule("both ports at their own pace", DirectedNodeTraffic.ANY_ORDER, 0.2, false));

  private static final int HOSTILE_FRAMES = 600;
  private static final int MALFORMED_FRAMES = 5_000;

  /** Each start and each reset clears the tables, so a larger store gets fewer of both. */
  private static final int QUICKLY_CLEARED_ENTRIES = 4_096;

  private static final int CLEARED_BY_RESETS = 100_000;
  private static final int CLEARED_BY_POWER_UPS = 1 << 13;
  private static final int FRAMES_PER_RESET = 14;
  private static final int MOST_RESETS = 96;
  private static final int MOST_POWER_UPS = 8;

  private PacketPasses() {}

  static List<FurtherPass<StorePass>> of(EngineSpec spec, TrafficPlan plan, long seed) {
    var seeds = new SplittableRandom(seed);

    List<FurtherPass<StorePass>> passes = new ArrayList<>();
    for (Recipe recipe : recipes(spec, plan.further())) {
      var noise = new Stimulus.Noise(recipe.stall(), recipe.resetEvery(), seeds.nextLong());
      Traffic traffic = recipe.traffic().limit(plan.mostFrames());
      PayloadMemory behind = recipe.memory().fittedTo(spec);
      var pass = new StorePass(spec, behind, traffic, recipe.breakdown(), recipe.inOrder());
      passes.add(new FurtherPass<>(recipe.name(), pass, noise));
    }
    return passes;
  }

  private static List<Recipe> recipes(EngineSpec spec, TrafficPlan.Further further) {
    return switch (further) {
      case NONE -> List.of();
      case CORNERS -> spec.part().takesFrames() ? NODE_RULES : List.of(CORNERS);
      case ALL -> {
        List<Recipe> all = new ArrayList<>(spec.part().takesFrames() ? NODE_RULES : List.of());
        all.addAll(List.of(CORNERS, OVERFLOW));
        if (PayloadMemory.isIn(spec)) {
          all.add(BAD_SLOTS);
        }
        all.addAll(breakdowns(spec));
        all.addAll(restarts(spec));
        all.addAll(hostile(spec));
        yield all;
      }
    };
  }

  private static Recipe nodeRule(String name, Traffic traffic, double stall, boolean inOrder) {
    var memory = new PayloadMemory(2, 0, false);
    return new Recipe(name, traffic, stall, 0, memory, Optional.empty(), inOrder);
  }

  /** The clearing meets the first cell, and the first Data and Interest the first slot's record. */
  private static List<Recipe> breakdowns(EngineSpec spec) {
    if (spec.index() == Index.RAM || spec.entries() > QUICKLY_CLEARED_ENTRIES) {
      return List.of();
    }
    Recipe cell = breakdown("an index that cannot be cleared", 0, true);
    long records = AxiIndexShape.of(spec).bytes();
    return IndexPorts.holdsSlotRecords(spec)
        ? List.of(
            cell,
            breakdown("a slot's record that cannot be written", records, true),
            breakdown("a slot's record that cannot be read", records, false))
        : List.of(cell);
  }

  private static Recipe breakdown(String name, long address, boolean onWrite) {
    var memory = new PayloadMemory(8, 0, false);
    var bad = Optional.of(new Breakdown(address, onWrite));
    return new Recipe(name, DirectedTraffic.BUSY.limit(40), 0.2, 0, memory, bad, true);
  }

  /** A register that lacks its reset shows only if it holds the wrong value at the time. */
  private static List<Recipe> restarts(EngineSpec spec) {
    int cleared = Math.max(spec.entries(), spec.contentStore().pendingBuckets());
    var late = new PayloadMemory(64, 0, false);
    var shared = new PayloadMemory(4, 0, true);
    long resets = Math.max(2, Math.min(MOST_RESETS, CLEARED_BY_RESETS / cleared));
    Traffic busy = spec.part().takesFrames() ? DirectedNodeTraffic.BUSY : DirectedTraffic.BUSY;
    Traffic frames = busy.limit(FRAMES_PER_RESET * resets);
    List<Recipe> all = new ArrayList<>();
    if (spec.entries() <= QUICKLY_CLEARED_ENTRIES) {
      all.add(new Recipe("frequent resets", frames, 0.2, FRAMES_PER_RESET, late));
    }
    all.add(new Recipe("frequent resets and long stalls", frames, 0.5, FRAMES_PER_RESET, shared));
    for (int i = 1; i <= Math.min(MOST_POWER_UPS, CLEARED_BY_POWER_UPS / cleared); i++) {
      all.add(new Recipe("power-up " + i, busy.limit(40), 0.2, 0, i % 2 == 0 ? late : shared));
    }
    return all;
  }

  private static List<Recipe> hostile(EngineSpec spec) {
    // Hostile frames grow with the slots, as those of the plain workload do not.
    int usualBytes = ContentStoreShape.DEFAULT.maxPacketBytes();
    int slotBytes = Math.max(usualBytes, spec.contentStore().maxPacketBytes());
    // A node's packets come in several frames.
    int count = (spec.part().takesFrames() ? 2 : 1) * HOSTILE_FRAMES * usualBytes / slotBytes;
    Traffic frames = Traffic.hostile(count);
    Recipe mixed =
        new Recipe(
            "hostile frames with stalls and resets",
            frames,
            0.3,
            count / 6,
            new PayloadMemory(8, 0.5, false));
    if (spec.entries() > QUICKLY_CLEARED_ENTRIES) {
      return List.of(mixed);
    }
    return List.of(
        mixed,
        new Recipe(
            "malformed frames with a quick memory",
            HostileTraffic.MALFORMED.limit(MALFORMED_FRAMES),
            0.05,
            MALFORMED_FRAMES / 12,
            new PayloadMemory(1, 0, false)),
        new Recipe(
            "hostile frames with long stalls",
            frames.limit(count / 2),
            0.6,
            0,
            new PayloadMemory(2, 0.2, true)),
        new Recipe(
            "hostile frames at full rate", frames, 0, 0, new PayloadMemory(100, 0.2, false)));
  }
}
