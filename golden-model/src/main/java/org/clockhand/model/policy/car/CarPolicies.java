package org.clockhand.model.policy.car;

import static org.clockhand.model.policy.Policies.declare;
import static org.clockhand.model.spec.PolicyKind.MAX_MOVES;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.clockhand.model.policy.container.Ghosts;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.HardwareSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.model.spec.port.SwapPorts;

/** Declares CAR and Compact CAR. Their costs are from the Compact CAR paper's Table IV. */
@AutoService(PolicyProvider.class)
public final class CarPolicies implements PolicyProvider {

  @Override
  public List<PolicyKind> policies() {
    return List.of(
        declare("car", "CLOCK with adaptive replacement, in linked lists", Car::new, MAX_MOVES)
            .withHardware(new CarSpec()),
        declare(
                "compact-car",
                "CAR in arrays, with swaps for links",
                CompactCar::new,
                new Option.Real("q", "", 0, 1, "fixes T1's target at this share of the entries"),
                new Option.Choice(
                    "delta",
                    List.of("divide", "shift"),
                    "how the step of the target is worked out"),
                MAX_MOVES,
                new Option.Choice(
                    "ghosts",
                    List.of("exact", "hashed", "fingerprints"),
                    "fingerprints save RAM; hashed ghosts collide, and have no hardware"),
                Ghosts.CELLS)
            .withHardware(new CompactCarSpec()));
  }

  @Override
  public int rank() {
    return 20;
  }

  private static final class CarSpec implements HardwareSpec {
    @Override
    public OptionalInt advisedMaxMoves() {
      return OptionalInt.of(40);
    }

    @Override
    public CoreShape coreShape(EngineSpec spec) {
      return new CoreShape(spec.entries(), spec.removes(), false, true, false, Optional.empty());
    }

    @Override
    public Optional<Formula> paperCost(EngineSpec spec) {
      long n = spec.entries();
      long log = spec.slotBits();
      return Optional.of(new Formula("4n log n + n + 9 log n", 4 * n * log + n + 9 * log));
    }
  }

  private static final class CompactCarSpec implements HardwareSpec {
    @Override
    public OptionalInt advisedMaxMoves() {
      return OptionalInt.of(16);
    }

    @Override
    public CoreShape coreShape(EngineSpec spec) {
      boolean fingerprints = spec.policy().options().word("ghosts").equals("fingerprints");
      return new CoreShape(
          spec.entries(), spec.removes(), true, true, fingerprints, Optional.empty());
    }

    @Override
    public Map<Part, Function<EngineSpec, Ports>> units() {
      return Map.of(Part.HAND, HandPorts::ofLists, Part.SWAP, spec -> SwapPorts.of(spec.entries()));
    }

    @Override
    public PolicySpec ofCore(PolicySpec policy) {
      return PolicySpec.parse(policy.text().replace(":ghosts=fingerprints", ""));
    }

    @Override
    public void check(PolicySpec policy, Part part) {
      String ghosts = policy.options().word("ghosts");
      if (ghosts.equals("hashed")) {
        throw new InputException(
            "%s has a model but no hardware. Leave out ghosts=hashed, or choose cush."
                .formatted(policy));
      }
      if (ghosts.equals("fingerprints") && !part.holdsEngine()) {
        throw new InputException(
            "Ghosts are kept by the directory, which the part '%s' lacks. Leave out ghosts=fingerprints."
                .formatted(part));
      }
    }

    @Override
    public Optional<Formula> paperCost(EngineSpec spec) {
      long n = spec.entries();
      long log = spec.slotBits();
      return Optional.of(new Formula("n + 9 log n", n + 9 * log));
    }
  }
}
