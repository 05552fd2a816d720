package org.clockhand.rtl.core;

import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;

/** The cores of a family of policies. It is found by {@link Providers}. */
public interface CoreProvider {
  /** By the policies' names. */
  Map<String, Function<EngineSpec, Core>> cores();
}
