package org.clockhand.rtl.export;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;

/**
 * The bits that a policy needs according to the Compact CAR paper's Table IV, or to the CUSH paper.
 * They include registers, and leave out keys, the index and any map from lists to slots.
 *
 * @param formula for n entries, with log n rounded up
 */
public record PaperCost(String formula, long bits) {

  /** Empty for a unit, and for a policy that no paper prices. */
  public static Optional<PaperCost> of(EngineSpec spec) {
    return spec.part().isUnit()
        ? Optional.empty()
        : spec.policy()
            .hardwareSpec()
            .paperCost(spec)
            .map(formula -> new PaperCost(formula.text(), formula.bits()));
  }
}
