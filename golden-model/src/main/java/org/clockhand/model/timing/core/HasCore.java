package org.clockhand.model.timing.core;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.part.PartModel;

/** A policy that is also built as a core. */
public interface HasCore {
  /** The timing of this policy's core. Ask once, of an empty cache, and then act through that. */
  CoreTiming timing(EngineSpec spec);

  /** The model of one of the core's units, under the same terms. */
  default PartModel unit(EngineSpec spec) {
    throw new IllegalStateException(spec.policy() + " has no model of its " + spec.part());
  }
}
