package org.clockhand.rtl.policy.car;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreProvider;

/** Provides the cores of CAR and Compact CAR. */
@AutoService(CoreProvider.class)
public final class CarCores implements CoreProvider {
  @Override
  public Map<String, Function<EngineSpec, Core>> cores() {
    return Map.of("car", CarCore::new, "compact-car", CompactCarCore::new);
  }
}
