package org.clockhand.rtl.engine.part;

import com.google.auto.service.AutoService;
import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.rtl.engine.PolicyHardware;
import org.clockhand.rtl.hdl.Component;

/** A policy's core on its own. */
@AutoService(PartHardware.class)
public final class CoreHardware implements PartHardware {
  private static final String USAGE =
      """
      You keep the names, each at a position. Tell the core when one is used, and ask it for room
      for a newcomer. A use has no answer. A newcomer's last answer is the one with `rsp_admits`, and
      its first may come in the cycle of the request, so `rsp_valid` depends on `req_valid`.
      `req_ready` comes from registers, and is low until the last answer is taken. Only `cush` and
      `cush-plus` take one request in that time, and keep it until they can start on it.""";

  @Override
  public boolean builds(Part part) {
    return part == Part.CORE;
  }

  @Override
  public Component elaborate(EngineSpec spec) {
    return PolicyHardware.core(spec);
  }

  @Override
  public String summary(EngineSpec spec, String policy) {
    return "The core of %s, for %d entries.".formatted(policy, spec.entries());
  }

  @Override
  public String usage(EngineSpec spec) {
    return USAGE;
  }

  @Override
  public OptionalInt worstStore(EngineSpec spec) {
    return PolicyHardware.worstStore(spec);
  }
}
