package org.clockhand.rtl.engine;

import org.clockhand.model.spec.ByPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreProvider;
import org.clockhand.rtl.policy.chunk.ChunkController;
import org.clockhand.rtl.policy.chunk.ControllerProvider;

/** Builds the hardware that is provided for a policy. */
public final class PolicyHardware {
  private static final ByPolicy<CoreProvider, Core> CORES =
      new ByPolicy<>(CoreProvider.class, CoreProvider::cores);
  private static final ByPolicy<ControllerProvider, ChunkController> CONTROLLERS =
      new ByPolicy<>(ControllerProvider.class, ControllerProvider::controllers);

  private PolicyHardware() {}

  public static Core core(EngineSpec spec) {
    return CORES.make(spec);
  }

  static Engine engine(EngineSpec spec) {
    return spec.policy().kind().hasCore()
        ? Engine.around(spec, core(spec))
        : Engine.around(spec, CONTROLLERS.make(spec));
  }
}
