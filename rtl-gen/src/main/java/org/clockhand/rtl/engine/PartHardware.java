package org.clockhand.rtl.engine;

import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.Providers;
import org.clockhand.rtl.hdl.Component;

/**
 * Builds a {@link Part}, and tells its data sheet what to say. It is found by {@link Providers}.
 */
public interface PartHardware {
  static PartHardware of(Part part) {
    return Providers.ofPart(PartHardware.class, PartHardware::builds, part);
  }

  boolean builds(Part part);

  /** That of a part that takes packets is a {@code HasTopPorts}. */
  Component elaborate(EngineSpec spec);

  /** One sentence on what it is, which gives the policy as {@code policy}. */
  String summary(EngineSpec spec, String policy);

  /** How to use it, in Markdown. */
  String usage(EngineSpec spec);

  /**
   * The most cycles from when it begins a store until it can begin the next request, if that is
   * known.
   */
  default OptionalInt worstStore(EngineSpec spec) {
    return OptionalInt.empty();
  }

  /** More Markdown, to follow the worst case. */
  default String remarks(EngineSpec spec) {
    return "";
  }
}
