package org.clockhand.model.policy.cush;

import static org.clockhand.model.policy.Policies.declare;
import static org.clockhand.model.spec.PolicyKind.MAX_MOVES;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.HardwareSpec;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;
import org.clockhand.model.spec.port.FlagPorts;
import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.Ports;

/** Declares CUSH, with its paper's cost, and our variant. */
@AutoService(PolicyProvider.class)
public final class CushPolicies implements PolicyProvider {

  @Override
  public List<PolicyKind> policies() {
    return List.of(
        declare(
                "cush",
                "CLOCK-Pro with switching hash tables for ghosts",
                Cush::new,
                new Option.Whole("k", "4", 1, 32, "ghost cells per entry"),
                new Option.Whole("b", "1", 1, 16, "bits per ghost cell"),
                MAX_MOVES)
            .withHardware(new CushSpec()),
        declare(
                "cush-plus",
                "Our variant of CUSH, which resists loops and scans",
                CushPlus::new,
                new Option.Whole("b", "8", 1, 16, "bits of a ghost's fingerprint"),
                new Option.Choice("adapt", List.of("yes", "no"), "whether the cold share adapts"),
                new Option.Choice(
                    "expire", List.of("yes", "no"), "whether ghosts die with the hot hand's lap"),
                new Option.Choice("ghosts", List.of("cold", "all"), "which victims leave a ghost"),
                MAX_MOVES)
            .withHardware(new CushPlusSpec()));
  }

  @Override
  public int rank() {
    return 30;
  }

  private static final class CushSpec implements HardwareSpec {
    @Override
    public OptionalInt advisedMaxMoves() {
      return OptionalInt.of(64);
    }

    @Override
    public CoreShape coreShape(EngineSpec spec) {
      return CoreShape.withGhostHash(spec, FlagShape.of(spec));
    }

    @Override
    public Map<Part, Function<EngineSpec, Ports>> units() {
      return Map.of(
          Part.HAND,
          spec -> HandPorts.ofCush(spec.entries()),
          Part.HASH_FLAG,
          spec -> FlagPorts.of(FlagShape.of(spec)));
    }

    @Override
    public Optional<Formula> paperCost(EngineSpec spec) {
      long n = spec.entries();
      Options options = spec.policy().options();
      return Optional.of(
          new Formula("2n + kbn", 2 * n + n * options.integer("k") * options.integer("b")));
    }
  }

  private static final class CushPlusSpec implements HardwareSpec {
    @Override
    public OptionalInt advisedMaxMoves() {
      return OptionalInt.of(128);
    }

    @Override
    public CoreShape coreShape(EngineSpec spec) {
      return CoreShape.withGhostHash(spec, CushPlusShape.of(spec).ghosts());
    }

    @Override
    public Map<Part, Function<EngineSpec, Ports>> units() {
      return Map.of(Part.HAND, spec -> HandPorts.ofCushPlus(CushPlusShape.of(spec)));
    }
  }
}
