package org.clockhand.rtl.formal;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Stream;

/**
 * An engine with all that is claimed of it. Its inputs are free: nothing is assumed of the user,
 * but that the first cycle is a reset.
 */
public final class Checker extends Component {
  /** The lemmas grow with the square of the entries. */
  public static final int MAX_ENTRIES = 8;

  /**
   * Wires, as module/wire, that carry all that keys decide. The contract holds whatever they carry,
   * and is far easier to prove with them cut.
   */
  public static final List<String> KEY_DEPENDENT =
      List.of(
          "index/found",
          "index/candidate",
          "index/check_stale",
          "table/matching",
          "table/occupied",
          "count_table/is_file",
          "lowest_product/is_lower",
          "flags/hit",
          "ghosts/hit");

  private final List<Claim> listed;

  /** A solver that {@code searchesInvariants} is left to find the simple policies' lemmas. */
  public Checker(EngineSpec spec, boolean searchesInvariants) {
    super("checker");
    requireSmall(spec);
    Engine engine = instance("engine", Engines.elaborate(spec));
    Stream.input(this, "req", engine.requests.fields()).connectTo(engine.requests);
    engine.responses.connectTo(Stream.output(this, "rsp", engine.responses.fields()));

    listed =
        switch (spec.policy().name()) {
          case "opc" -> new OpcClaims(this, engine, spec).claim(engine, spec);
          case "rxi" -> RxiClaims.claim(this, engine, spec);
          default -> {
            ReplacerClaims replacer = ReplacerClaims.of(spec);
            yield claimOfReplacer(
                engine, spec, searchesInvariants ? replacer.forInvariantSearch() : replacer);
          }
        };
  }

  /** Refuses an engine that is too large to prove. */
  public static void requireSmall(EngineSpec spec) {
    if (spec.entries() > MAX_ENTRIES) {
      throw new InputException(
          "Proofs take at most %d entries, not %d. Choose 3 or 4, and check larger engines with cosim."
              .formatted(MAX_ENTRIES, spec.entries()));
    }
    int files = spec.windowBits() > 0 ? RxiShape.of(spec).objects() : 0;
    if (files > MAX_ENTRIES) {
      throw new InputException(
          "Proofs take at most %d objects, not %d. Leave the option out."
              .formatted(MAX_ENTRIES, files));
    }
  }

  private List<Claim> claimOfReplacer(Engine engine, EngineSpec spec, ReplacerClaims replacer) {
    Claims claims = new Claims(this, replacer.inductionDepth());
    Probe inside = Probe.of(engine);
    IndexState index = new IndexState(this, inside.instance("index"), spec.entries(), spec.seed());
    // The head may wait for the rest of the store before it, and then for its own.
    int longestWait = 2 * replacer.worstStore();
    Deadlines deadlines = TimeLemmas.deadlines(index, longestWait, replacer.clearing());
    PortClaims ports = new PortClaims(claims, engine, spec, deadlines, PortClaims.MOST_IN_FLIGHT);

    TracedKey traced = TracedKey.follow(this, index, ports.anyKey);
    TableLemmas.claim(claims, index, traced);
    new RingLemmas(claims, index, traced).claim();
    FlowLemmas flow = new FlowLemmas(claims, inside, ports);
    flow.claimKeys(index, flow.claimAround(index));
    TimeLemmas.claim(claims, index, ports, longestWait, replacer.inductionDepth() > 0);
    ReplacerContract.claim(claims, index);
    replacer.claim(
        new ReplacerClaims.Context(claims, spec, inside.instance("policy"), index, ports));
    return claims.close();
  }

  public List<Claim> claims() {
    return listed;
  }
}
