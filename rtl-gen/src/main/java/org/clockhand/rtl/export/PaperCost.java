package org.clockhand.rtl.export;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Options;

/**
 * The bits that a policy needs according to the Compact CAR paper's Table IV, or to the CUSH paper.
 * They include registers, and leave out keys, the index and any map from lists to slots.
 *
 * @param formula for n entries, with log n rounded up
 */
public record PaperCost(String formula, long bits) {

  /** Empty for a unit, and for a policy that neither paper prices. */
  public static Optional<PaperCost> of(EngineSpec spec) {
    if (spec.part().isUnit()) {
      return Optional.empty();
    }
    long n = spec.entries();
    long log = spec.slotBits();
    Options options = spec.policy().options();
    return Optional.ofNullable(
        switch (spec.policy().name()) {
          case "fifo" -> new PaperCost("log n", log);
          case "lru" -> new PaperCost("2n log n + 2 log n", 2 * n * log + 2 * log);
          case "clock" -> new PaperCost("n + log n", n + log);
          case "car" -> new PaperCost("4n log n + n + 9 log n", 4 * n * log + n + 9 * log);
          case "compact-car" -> new PaperCost("n + 9 log n", n + 9 * log);
          case "cush" ->
              new PaperCost("2n + kbn", 2 * n + n * options.integer("k") * options.integer("b"));
          default -> null;
        });
  }
}
