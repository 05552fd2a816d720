package org.clockhand.rtl.engine;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.Providers;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.rtl.formal.Claim;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.WirePaths;

/** The top module of a proof. */
public final class Checker extends Component {
  /** The lemmas grow with the square of the entries. */
  public static final int MAX_ENTRIES = 8;

  private final EngineClaims.Stated stated;

  public Checker(EngineSpec spec) {
    super("checker");
    requireSmall(spec);
    header(
        "An engine with all that is claimed of it, for a prover. Its inputs are free.",
        "that of the engine.",
        "the first cycle is a reset.");
    section("The engine");
    Engine engine = instance("engine", Engines.elaborate(spec.withFixedSeed()));
    var ports = EnginePorts.of(spec);
    StreamOf.input(this, ports.requests()).to(engine.requests);
    engine.responses.to(StreamOf.output(this, ports.responses()));
    section("The claims");
    stated =
        engine
            .claims
            .orElseThrow()
            .state(
                new EngineClaims.Outside(
                    this, spec, engine.requests, engine.responses, engine.skid));
  }

  /** Refuses a part, and an engine that is too large to prove. */
  public static void requireSmall(EngineSpec spec) {
    spec.requireEngine("A proof");
    if (spec.index() != Index.RAM) {
      throw new InputException(
          "Proofs take the index on the chip. The core is the same with either; check the other index with cosim.");
    }
    if (spec.entries() > MAX_ENTRIES) {
      throw new InputException(
          "Proofs take at most %d entries, not %d. Choose 3 or 4, and check larger engines with cosim."
              .formatted(MAX_ENTRIES, spec.entries()));
    }
    PolicyKind policy = spec.policy().kind();
    if (policy.hasCore() && PolicyHardware.worstStore(spec).isEmpty()) {
      throw Providers.faultOf(
          policy.origin(),
          "The core of %s states no worst store, which a proof needs. Call promise in its constructor."
              .formatted(policy));
    }
    int files = spec.policy().hardwareSpec().countedObjects(spec);
    if (files > MAX_ENTRIES) {
      throw new InputException(
          "Proofs take at most %d objects, not %d. Leave the option out."
              .formatted(MAX_ENTRIES, files));
    }
  }

  public List<Claim> claims() {
    return stated.claims();
  }

  /** The wires that carry all that keys decide, each as module/wire. */
  public List<String> keyDependent() {
    return stated.keyDependent().stream().map(WirePaths::of).toList();
  }
}
