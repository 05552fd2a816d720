package org.clockhand.testbench.ndn.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.clockhand.model.ndn.traffic.DirectedTraffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.check.CosimSetup;
import org.clockhand.testbench.ndn.ContentStoreCounts;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.ndn.ContentStoreResult;
import org.clockhand.testbench.ndn.NodeResult;
import org.clockhand.testbench.ndn.TrafficPlan;
import org.clockhand.testbench.ndn.TrafficPlan.Further;

/** All passes of a plan, up to the first that fails. */
public final class StoreRun {
  private final boolean isReleased;
  private final EngineSpec spec;
  private final CosimSetup setup;
  private final TrafficPlan plan;
  private final PayloadMemory memory;

  /** {@code memory} is that of the counted pass. */
  public StoreRun(EngineSpec store, CosimSetup setup, TrafficPlan plan, PayloadMemory memory) {
    isReleased = ReleasedStore.isIn(setup.reproducer().build().rtl());
    spec = isReleased ? ReleasedStore.behaviour(store) : store;
    this.setup = setup;
    this.plan = plan;
    this.memory = memory;
  }

  /** The counts are those of the first pass, and so are the files, unless a later one fails. */
  public PassResult run(Captures captures) {
    return run(captures, result -> {});
  }

  /** The same with no files and no waveform, for a store that is meant to fail. */
  public static ContentStoreResult tryFaulty(
      Cosim store, TrafficPlan plan, PayloadMemory memory, Consumer<ContentStoreCounts> eachPass) {
    return withNoWaveform(store, plan, memory)
        .run(Captures.NONE, result -> eachPass.accept(result.ofStore().counts()))
        .ofStore();
  }

  /** The same for a node. */
  public static NodeResult tryFaultyNode(Cosim node, TrafficPlan plan) {
    return withNoWaveform(node, plan, PayloadMemory.usual(node.spec())).run(Captures.NONE).ofNode();
  }

  private static StoreRun withNoWaveform(Cosim settings, TrafficPlan plan, PayloadMemory memory) {
    return new StoreRun(settings.spec(), settings.setup().withNoWaveform(), plan, memory);
  }

  private PassResult run(Captures captures, Consumer<PassResult> eachPass) {
    PassResult counted =
        new StorePass(spec, memory, plan.counted(), Optional.empty(), true)
            .run(setup, captures, this::command);
    eachPass.accept(counted);
    List<String> warnings = new ArrayList<>(counted.warnings());
    if (isReleased) {
      warnings.add(ReleasedStore.WARNING);
    }
    if (plan.further() == Further.NONE && !plan.counted().isHostile()) {
      warnings.addAll(counted.trafficWarnings());
    }
    Optional<ContentStoreFailure> failure =
        counted.failure().or(() -> runFurther(warnings, eachPass));
    return counted.with(
        warnings,
        isReleased
            ? failure.map(found -> withCause(found, found.cause() + ". " + ReleasedStore.ADVICE))
            : failure);
  }

  private Optional<ContentStoreFailure> runFurther(
      List<String> warnings, Consumer<PassResult> eachPass) {
    Optional<ContentStoreFailure> failure =
        setup.runFurther(
            PacketPasses.of(spec, plan, setup.noise().seed()),
            (pass, its) -> {
              PassResult result = pass.load().run(its, Captures.NONE, this::command);
              eachPass.accept(result);
              warnings.addAll(result.warnings());
              String where = "in the pass of " + pass.aim() + ", ";
              return result.failure().map(found -> withCause(found, where + found.cause()));
            });
    boolean tooLarge = spec.entries() > DirectedTraffic.MOST_SLOTS_FILLED;
    if (failure.isEmpty() && plan.further() == Further.ALL && tooLarge) {
      warnings.add(CosimSetup.neverFilled(spec));
    }
    return failure;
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

  /** A command that makes the same passes again, if one can name the traffic. */
  private Optional<String> command(Path keepsakes) {
    List<String> source = setup.reproducer().sourceArguments();
    if (source.isEmpty() && plan.further() != Further.ALL) {
      return Optional.empty();
    }
    List<Object> words = new ArrayList<>(source);
    words.addAll(List.of("--stimulus-seed", setup.noise().seed()));
    // Even those that are 0, or --seeds would draw them.
    words.addAll(List.of("--stall", setup.noise().stall()));
    words.addAll(List.of("--reset-every", setup.noise().resetEvery()));
    words.addAll(memory.arguments(spec));
    setup
        .waveform()
        .file()
        .ifPresent(file -> words.addAll(List.of("--wave", file.toAbsolutePath())));
    return Optional.of(setup.reproducer().command(spec, words, keepsakes));
  }
}
