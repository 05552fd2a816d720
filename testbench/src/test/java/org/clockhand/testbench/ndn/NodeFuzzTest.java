package org.clockhand.testbench.ndn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.RandomRun;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * {@code make fuzz}: the default run's passes, and hostile frames, for nodes of one width in shapes
 * that a seed draws. Each width has both places for the payloads and the index, with four policies.
 */
@Tag("matrix")
class NodeFuzzTest {
  private static final long SEED = Long.getLong("clockhand.fuzzSeed", 1);
  private static final int DATA_BITS = FaultyContentStore.DATA_BITS;
  private static final int RUNS = 3;
  private static final int FRAMES = DATA_BITS > 128 ? 4_000 : 10_000;

  static Stream<EngineSpec> nodes() {
    var random = new SplittableRandom(SEED * DATA_BITS);
    List<PolicyKind> policies = Part.NODE.policies();
    int width = Integer.numberOfTrailingZeros(DATA_BITS);
    List<EngineSpec> nodes = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      PolicyKind policy =
          policies.get(Math.floorMod(SEED + 4L * width + width / 2 + i, policies.size()));
      nodes.add(
          EngineSpec.of(policy.name(), random.nextInt(1, 4 << random.nextInt(5)))
              .withKeyBits(random.nextBoolean() ? 8 : random.nextInt(9, 65))
              .withIndex(Index.values()[i / 2])
              .withContentStore(
                  ContentStoreShape.DEFAULT
                      .withDataBits(DATA_BITS)
                      .withMaxPacketBytes(32 + random.nextInt(64 << random.nextInt(9)))
                      .withPayload(Payload.values()[i % 2])
                      .withCounterBits(random.nextInt(1, 65))
                      .withAdmission(random.nextInt(4) == 0 ? Admission.ALL : Admission.ASKED)
                      .withPending(random.nextInt(1, 4 << random.nextInt(8))))
              .withNode(
                  new NodeShape(
                      random.nextInt(1, 65_536),
                      576 + random.nextInt(64 << random.nextInt(6)),
                      random.nextInt(1, 1 + (2 << random.nextInt(6))))));
    }
    return nodes.stream();
  }

  private static Cosim reproducible(Cosim settings, String... arguments) {
    return settings.strict().reproduceWith(List.of("./clockhand"), List.of(arguments));
  }

  @ParameterizedTest
  @MethodSource("nodes")
  void keepsEveryRule(EngineSpec node) {
    NodeCosim.of(reproducible(Cosim.of(node).seed(SEED)))
        .run(FaultyContentStore.FURTHER_PASSES)
        .assertPassed();
    long hits = 0;
    for (long seed = SEED * RUNS; seed < (SEED + 1) * RUNS; seed++) {
      Cosim settings =
          reproducible(RandomRun.draw(node, seed).cosim(), "--seeds", "1", "--limit", "" + FRAMES);
      NodeResult result = NodeCosim.of(settings).drawMemory(seed).run(Traffic.hostile(FRAMES));
      hits += result.assertPassed().counts().hits();
    }
    assertThat(hits).isPositive();
  }
}
