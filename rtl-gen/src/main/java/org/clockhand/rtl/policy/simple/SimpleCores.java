package org.clockhand.rtl.policy.simple;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreProvider;

/** Provides the cores of FIFO, LRU and CLOCK. */
@AutoService(CoreProvider.class)
public final class SimpleCores implements CoreProvider {
  @Override
  public Map<String, Function<EngineSpec, Core>> cores() {
    return Map.of("fifo", FifoCore::of, "lru", ListCore::lru, "clock", ClockCore::new);
  }
}
