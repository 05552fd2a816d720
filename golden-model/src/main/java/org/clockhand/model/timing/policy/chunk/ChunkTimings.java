package org.clockhand.model.timing.policy.chunk;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.model.timing.TimingProvider;

/** Provides the timing of OPC and RXI. */
@AutoService(TimingProvider.class)
public final class ChunkTimings implements TimingProvider {
  @Override
  public Map<String, Function<EngineSpec, TimingModel>> engines() {
    return Map.of("opc", OpcTiming::new, "rxi", RxiTiming::new);
  }
}
