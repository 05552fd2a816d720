package org.clockhand.rtl.policy.cush;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreProvider;

/** Provides the cores of CUSH and its variant. */
@AutoService(CoreProvider.class)
public final class CushCores implements CoreProvider {
  @Override
  public Map<String, Function<EngineSpec, Core>> cores() {
    return Map.of("cush", CushCore::new, "cush-plus", CushPlusCore::new);
  }
}
