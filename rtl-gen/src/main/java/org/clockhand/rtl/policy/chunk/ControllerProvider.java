package org.clockhand.rtl.policy.chunk;

import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;

/**
 * The hardware of policies that know chunks, and so have no core. It is found by {@link Providers}.
 */
public interface ControllerProvider {
  /** By the policies' names. */
  Map<String, Function<EngineSpec, ChunkController>> controllers();
}
