package org.clockhand.testbench.ndn.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.ndn.traffic.DirectedTraffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.testbench.cosim.check.CosimSetup;
import org.clockhand.testbench.cosim.check.EngineRun;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.ndn.ContentStoreResult;
import org.clockhand.testbench.ndn.TrafficPlan;
import org.clockhand.testbench.ndn.TrafficPlan.Further;

/** All passes of a plan, up to the first that fails. */
public final class Passes {
  private final boolean isReleased;
  private final EngineSpec spec;
  private final CosimSetup setup;
  private final TrafficPlan plan;
  private final Memory memory;

  /** {@code memory} is that of the counted pass. */
  public Passes(EngineSpec store, CosimSetup setup, TrafficPlan plan, Memory memory) {
    isReleased = ReleasedStore.isIn(setup.reproducer().build().rtl());
    spec = isReleased ? ReleasedStore.behaviour(store) : store;
    this.setup = setup;
    this.plan = plan;
    this.memory = memory;
  }

  /** The counts are those of the first pass, and so are the files, unless a later one fails. */
  public ContentStoreResult run(Outputs outputs) {
    var harness = new Harness(spec, setup.noise(), memory, plan.counted());
    ContentStoreResult counted = new ContentStoreRun(setup, harness, outputs, arguments()).run();
    List<String> warnings = new ArrayList<>(counted.warnings());
    if (isReleased) {
      warnings.add(ReleasedStore.WARNING);
    }
    if (plan.further() == Further.NONE && !plan.counted().isHostile()) {
      counted.notStored().warning().ifPresent(warnings::add);
    }
    Optional<ContentStoreFailure> failure = counted.failure().or(() -> runFurther(warnings));
    return new ContentStoreResult(
        spec,
        counted.counts(),
        counted.leftOut(),
        counted.notStored(),
        List.copyOf(warnings),
        isReleased
            ? failure.map(found -> withCause(found, found.cause() + ". " + ReleasedStore.ADVICE))
            : failure);
  }

  private Optional<ContentStoreFailure> runFurther(List<String> warnings) {
    for (FurtherPasses.Pass pass : FurtherPasses.of(spec, plan, setup.noise().seed())) {
      ContentStoreResult result =
          new ContentStoreRun(setupOf(pass.harness()), pass.harness(), Outputs.NONE, arguments())
              .run();
      warnings.addAll(result.warnings());
      if (!result.passed()) {
        String where = "in the pass of " + pass.name() + ", ";
        return result.failure().map(found -> withCause(found, where + found.cause()));
      }
    }
    if (plan.further() == Further.ALL && spec.entries() > DirectedTraffic.MOST_SLOTS_FILLED) {
      warnings.add(EngineRun.neverFilled(spec));
    }
    return Optional.empty();
  }

  private CosimSetup setupOf(Harness pass) {
    ExternalSimulator first = setup.simulator();
    return new CosimSetup(
        new ExternalSimulator(first.toolbox(), first.build(), pass.noise().seed(), first.timeout()),
        pass.noise(),
        setup.reproducer(),
        setup.wave(),
        setup.waveCycles(),
        setup.progress());
  }

  private static ContentStoreFailure withCause(ContentStoreFailure failure, String cause) {
    return new ContentStoreFailure(
        failure.cycle(),
        failure.frame(),
        cause,
        failure.recent(),
        failure.wave(),
        failure.reproduce());
  }

  /** Those of a command that makes the same passes again, if one can name the traffic. */
  private Optional<List<String>> arguments() {
    List<String> source = setup.reproducer().sourceArguments();
    if (source.isEmpty() && plan.further() != Further.ALL) {
      return Optional.empty();
    }
    ContentStoreShape shape = spec.contentStore();
    List<Object> words = new ArrayList<>();
    words.addAll(List.of("--data-bits", shape.dataBits(), "--user-bits", shape.userBits()));
    words.addAll(List.of("--max-packet-bytes", shape.maxPacketBytes()));
    words.addAll(List.of("--payload", shape.payload(), "--counters", shape.counterBits()));
    words.addAll(List.of("--admit", shape.admission()));
    if (shape.admission() == ContentStoreShape.Admission.ASKED) {
      words.addAll(List.of("--pending", shape.pending()));
    }
    words.addAll(source);
    words.addAll(List.of("--stimulus-seed", setup.noise().seed()));
    // Even those that are 0, or --seeds would draw them.
    words.addAll(List.of("--stall", setup.noise().stall()));
    words.addAll(List.of("--reset-every", setup.noise().resetEvery()));
    if (Memory.isIn(spec)) {
      words.addAll(memory.arguments());
    }
    setup.wave().ifPresent(file -> words.addAll(List.of("--wave", file.toAbsolutePath())));
    return Optional.of(words.stream().map(Object::toString).toList());
  }
}
