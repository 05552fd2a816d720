package org.clockhand.model.spec;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.clockhand.model.spec.port.Ports;

/**
 * What a policy's model and its hardware must agree on. The defaults are those of a core whose
 * entries stay in place, with no ghosts and no units.
 */
public interface HardwareSpec {
  /** The bits that a paper counts, by a formula for n entries, with log n rounded up. */
  record Formula(String text, long bits) {}

  default CoreShape coreShape(EngineSpec spec) {
    return CoreShape.plain(spec.entries(), spec.removes());
  }

  /** The units of its core that can be built alone, each with its ports. */
  default Map<Part, Function<EngineSpec, Ports>> units() {
    return Map.of();
  }

  /** Refuses the options that only the model has, or that mean nothing in this part. */
  default void check(PolicySpec policy, Part part) {}

  /** The policy without the options that change only its directory. */
  default PolicySpec ofCore(PolicySpec policy) {
    return policy;
  }

  /** The {@code max-moves} that costs little hit ratio, if the policy has that option. */
  default OptionalInt advisedMaxMoves() {
    return OptionalInt.empty();
  }

  /** The keys that its index must hold; 0 if it has none. */
  default int indexedKeys(EngineSpec spec) {
    return coreShape(spec).keys();
  }

  /** The objects that it keeps a count of, resident or not. */
  default int countedObjects(EngineSpec spec) {
    return 0;
  }

  /** The width of {@code req_window}; 0 for no such port. */
  default int windowBits() {
    return 0;
  }

  /** The width of {@code rsp_freed}; 0 for no such port. */
  default int freedBits(EngineSpec spec) {
    return 0;
  }

  default Optional<Formula> paperCost(EngineSpec spec) {
    return Optional.empty();
  }
}
