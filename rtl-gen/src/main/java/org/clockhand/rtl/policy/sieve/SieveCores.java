package org.clockhand.rtl.policy.sieve;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreProvider;

/** Provides the core of SIEVE. */
@AutoService(CoreProvider.class)
public final class SieveCores implements CoreProvider {
  @Override
  public Map<String, Function<EngineSpec, Core>> cores() {
    return Map.of("sieve", SieveCore::new);
  }
}
