package org.clockhand.rtl.policy.chunk;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;

/** Provides the controllers of OPC and RXI. */
@AutoService(ControllerProvider.class)
public final class ChunkControllers implements ControllerProvider {
  @Override
  public Map<String, Function<EngineSpec, ChunkController>> controllers() {
    return Map.of("opc", OpcController::new, "rxi", RxiController::new);
  }
}
