package org.clockhand.model.timing;

import org.clockhand.model.spec.ByPolicy;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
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

  /** The model of an engine before its first reset. */
  public static TimingModel create(EngineSpec spec) {
    spec.requireEngine("TimingModels.create");
    return spec.policy().kind().hasCore()
        ? new EngineTiming(spec, () -> CORES.make(spec))
        : ENGINES.make(spec);
  }

  /** The model of a core, or of one of its units, from its reset on. */
  public static PartModel ofPart(EngineSpec spec) {
    CoreTiming core = CORES.make(spec);
    return spec.part().isUnit() ? core.unit(spec) : new CoreModel(core, CoreShape.of(spec));
  }
}
