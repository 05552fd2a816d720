package org.clockhand.model.timing;

import org.clockhand.model.spec.ByPolicy;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.timing.core.CoreModel;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.directory.EngineTiming;
import org.clockhand.model.timing.part.PartModel;

/** Makes the timing models of engines and their parts. */
public final class TimingModels {
  private static final ByPolicy<TimingProvider, CoreTiming> CORES =
      new ByPolicy<>(TimingProvider.class, TimingProvider::cores);
  private static final ByPolicy<TimingProvider, TimingModel> ENGINES =
      new ByPolicy<>(TimingProvider.class, TimingProvider::engines);

  private TimingModels() {}

  /** Whether a model predicts its cycles. None does for an index behind AXI4. */
  public static boolean exist(EngineSpec spec) {
    PolicyKind policy = spec.policy().kind();
    return spec.index() == Index.RAM && (policy.hasCore() ? CORES : ENGINES).has(policy);
  }

  /** The model of an engine before its first reset. */
  public static TimingModel create(EngineSpec spec) {
    spec.requireEngine("TimingModels.create");
    return spec.policy().kind().hasCore()
        ? new EngineTiming(spec, () -> CORES.make(spec))
        : ENGINES.make(spec);
  }

  /**
   * The model of a core, or of one of its units, from its reset on. Where none {@link #exist}, a
   * core's answers still follow from its policy, unless it moves entries or has ghosts' keys kept.
   */
  public static PartModel ofPart(EngineSpec spec) {
    if (spec.part().isUnit()) {
      return CORES.make(spec).unit(spec);
    }
    CoreShape shape = CoreShape.of(spec);
    boolean needsTiming = exist(spec) || shape.moves() || shape.ghostKeys();
    return new CoreModel(needsTiming ? CORES.make(spec) : CoreTiming.unknown(spec), shape);
  }
}
