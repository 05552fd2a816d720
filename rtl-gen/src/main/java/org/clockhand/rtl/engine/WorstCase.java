package org.clockhand.rtl.engine;

import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.directory.Directory;

/** What a router must budget for. */
public final class WorstCase {
  private WorstCase() {}

  /**
   * The most cycles from when an engine, or its core, begins a store until it can begin the next
   * request. Empty for a unit or a content store, and for an engine without a core.
   */
  public static OptionalInt storeCycles(EngineSpec spec) {
    if (spec.part().isUnit() || spec.part() == Part.CONTENT_STORE || spec.policy().knowsChunks()) {
      return OptionalInt.empty();
    }
    int inDirectory = spec.part() == Part.ENGINE ? Directory.SETTLING_CYCLES : 0;
    return OptionalInt.of(Registry.core(spec).claims().worstStore() + inDirectory);
  }
}
