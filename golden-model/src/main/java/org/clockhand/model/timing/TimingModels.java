package org.clockhand.model.timing;

import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Providers;
import org.clockhand.model.timing.core.CoreModel;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.directory.EngineTiming;
import org.clockhand.model.timing.part.PartModel;

/** Makes the timing models of engines and their parts. */
public final class TimingModels {
  private static final Map<String, Function<EngineSpec, CoreTiming>> CORES =
      Providers.merged(TimingProvider.class, TimingProvider::cores);
  private static final Map<String, Function<EngineSpec, TimingModel>> ENGINES =
      Providers.merged(TimingProvider.class, TimingProvider::engines);

  private TimingModels() {}

  /** The model of an engine before its first reset. */
  public static TimingModel create(EngineSpec spec) {
    spec.requireEngine("TimingModels.create");
    return spec.policy().kind().hasCore()
        ? new EngineTiming(spec, () -> make(CORES, spec))
        : make(ENGINES, spec);
  }

  /** The model of a core, or of one of its units, from its reset on. */
  public static PartModel ofPart(EngineSpec spec) {
    CoreTiming core = make(CORES, spec);
    return spec.part().isUnit() ? core.unit(spec) : new CoreModel(core, CoreShape.of(spec));
  }

  private static <T> T make(Map<String, Function<EngineSpec, T>> makers, EngineSpec spec) {
    Function<EngineSpec, T> maker = makers.get(spec.policy().name());
    if (maker == null) {
      throw new InputException(
          "%s has no timing model. Give it a TimingProvider, or run it untimed."
              .formatted(spec.policy().name()));
    }
    return maker.apply(spec);
  }
}
