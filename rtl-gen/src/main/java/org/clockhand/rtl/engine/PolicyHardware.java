package org.clockhand.rtl.engine;

import java.util.OptionalInt;
import org.clockhand.model.spec.ByPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.Providers;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreClaims;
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

  /** The most cycles that its core takes for one store, if that states them. */
  public static OptionalInt worstStore(EngineSpec spec) {
    return core(spec).claims().stream().mapToInt(CoreClaims::worstStore).findAny();
  }

  /** Refuses a policy that declares hardware and brings none, or the other way round. */
  public static void requireAsDeclared(PolicyKind policy) {
    if (policy.hardware()) {
      (policy.hasCore() ? CORES : CONTROLLERS).require(policy);
    } else if (CORES.has(policy)) {
      throw Providers.faultOf(
          policy.origin(),
          "%s has a core, but is declared without one. Add withCore() to its declaration."
              .formatted(policy));
    }
  }

  static Engine engine(EngineSpec spec) {
    return spec.policy().kind().hasCore()
        ? Engine.around(spec, core(spec))
        : Engine.around(spec, CONTROLLERS.make(spec));
  }
}
