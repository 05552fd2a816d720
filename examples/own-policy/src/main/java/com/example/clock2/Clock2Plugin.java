package com.example.clock2;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreProvider;

/** Clockhand finds this class through the two files in META-INF/services. */
public final class Clock2Plugin implements PolicyProvider, CoreProvider {
  @Override
  public List<PolicyKind> policies() {
    return List.of(
        Policies.declare("clock2", "CLOCK with a count of two bits", Clock2::new).withCore());
  }

  @Override
  public Map<String, Function<EngineSpec, Core>> cores() {
    return Map.of("clock2", Clock2Core::new);
  }
}
