package org.clockhand.rtl.engine.part;

import com.google.auto.service.AutoService;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.rtl.engine.PolicyHardware;
import org.clockhand.rtl.hdl.Component;

/** A unit on its own, as its core makes it. */
@AutoService(PartHardware.class)
public final class UnitHardware implements PartHardware {
  private static final String RING_HAND =
      """
      Only a seek is answered, at the earliest in the cycle of its request. The hand passes up to 32
      entries a cycle. `req_ready` is low while a hand works. In `cush` and `cush-plus` it also
      depends on `req_op` and on the ghosts' verdict; in `clock` it comes from registers.""";

  private static final String LIST_HAND =
      """
      A request can be taken in every cycle. A test is answered in the next. A sweep takes two cycles
      for each word of 32 bits that it visits. `req_ready` follows `rsp_ready` while an answer waits.""";

  private static final String SWAP =
      """
      It keeps the sizes and hands of two lists, and you keep the array. A request is taken when its
      answer is, so `rsp_valid` follows `req_valid` and `req_ready` follows `rsp_ready`.""";

  private static final String HASH_FLAG =
      """
      A request can be taken in every cycle, even one that switches the tables. `req_ready` follows
      `rsp_ready` while an answer waits.""";

  @Override
  public boolean builds(Part part) {
    return part.isUnit();
  }

  @Override
  public Component elaborate(EngineSpec spec) {
    return PolicyHardware.core(spec).newUnit(spec.part());
  }

  @Override
  public String summary(EngineSpec spec, String policy) {
    return "The %s unit of %s, for %d entries.".formatted(spec.part(), policy, spec.entries());
  }

  @Override
  public String usage(EngineSpec spec) {
    return switch (spec.part()) {
      case HAND -> CoreShape.of(spec).moves() ? LIST_HAND : RING_HAND;
      case SWAP -> SWAP;
      case HASH_FLAG -> HASH_FLAG;
      default -> throw new IllegalStateException("No usage is written for " + spec.part());
    };
  }
}
