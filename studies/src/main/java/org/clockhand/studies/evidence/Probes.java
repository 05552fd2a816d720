package org.clockhand.studies.evidence;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.studies.evidence.Mutants.Mutant;

/**
 * Conditions that stimuli should reach. Each is a mutant that inverts {@code req_ready} while its
 * condition holds outside a reset, so it is killed exactly if it is reached.
 */
final class Probes {
  /** The corner cases of one policy's core, at a number of entries. */
  interface OfCore {
    List<Mutant> cases(Probes probes, int entries);
  }

  private final FlatNetlist netlist;

  Probes(FlatNetlist netlist) {
    this.netlist = netlist;
  }

  /** Both arms of every {@code ?:}. */
  List<Mutant> arms() {
    List<Mutant> arms = new ArrayList<>();
    PlaceNames names = new PlaceNames();
    netlist.walk(
        (net, operation) -> {
          if (operation.op() == Op.MUX) {
            Expr condition = operation.operand(0);
            String text = PlaceNames.of(condition);
            arms.add(probe(names.claim(net, text + " is 1"), condition));
            arms.add(probe(names.claim(net, text + " is 0"), not(condition)));
          }
        },
        net -> {});
    return arms;
  }

  List<Mutant> cornerCases(EngineSpec spec, OfCore ofCore) {
    List<Mutant> cases = new ArrayList<>();
    for (String stage : List.of("search", "check")) {
      cases.add(
          probe(
              "a request in the " + stage + " stage is for the key being evicted",
              on("directory.index.evicted"),
              on("directory.index." + stage + "_valid"),
              same("directory.index." + stage + "_key", "directory.index.evicted_key")));
    }
    cases.addAll(ofCore.cases(this, spec.entries()));
    return cases;
  }

  List<Mutant> compactCar(int entries) {
    Expr adapts = on("core.target.adapt");
    Expr inB2 = on("core.target.in_b2");
    Expr dropsGhost = and(on("core.rsp_valid"), on("core.rsp_ready"), on("core.dropping"));
    Expr revives = and(dropsGhost, on("core.reviving"));
    Expr atEdge = same("core.ghosts.hole", "core.ghosts.old_edge");
    Expr atHand =
        netlist.make(
            Op.MUX,
            1,
            on("core.from_b2"),
            same("core.ghosts.hole", "core.ghosts.second_hand"),
            same("core.ghosts.hole", "core.ghosts.first_hand"));
    return List.of(
        probe("T1 runs empty", on("core.full"), is("core.tops.size1", 0)),
        probe("T1 holds every entry", is("core.tops.size1", entries)),
        probe("a hit in B2 finds p at 0", adapts, inB2, is("core.target.target", 0)),
        probe("a hit in B1 finds p at c", adapts, not(inB2), is("core.target.target", entries)),
        probe("a ghost hit at the edge", revives, atEdge, not(atHand)),
        probe("a ghost hit under the hand", revives, atHand, not(atEdge)),
        probe("a ghost hit at the edge and under the hand", revives, atEdge, atHand),
        probe("an answer only drops a ghost", dropsGhost, on("core.only_drops")),
        probe("a promotion also drops a ghost", dropsGhost, on("core.swaps"), on("core.promotes")),
        probe(
            "a sweep crosses into another word",
            on("core.hand.moves_on"),
            not(same("core.hand.next_word", "core.hand.word"))));
  }

  List<Mutant> cush() {
    Expr switches = on("core.flags.switches");
    return List.of(
        probe("a table switch during a look-up", switches, on("core.looks_up")),
        probe("a table switch while a ghost is written", switches, on("core.flags.inserting")),
        probe(
            "a use finds m_h at 0", on("core.hand.target.used"), is("core.hand.target.target", 0)),
        probe(
            "the hot hand starts with m_h at its highest",
            on("core.hand.ring.balance"),
            not(on("core.hand.target.target_can_rise"))));
  }

  private Mutant probe(String name, Expr... conditions) {
    Expr reached = and(not(netlist.reset()), and(conditions));
    return new Mutant(
        name,
        Mutants.Kind.ENABLE,
        netlist.signal("req_ready"),
        ready -> netlist.make(Op.XOR, 1, ready.get(0), reached));
  }

  private Expr on(String path) {
    return netlist.signal(path);
  }

  private Expr is(String path, int value) {
    Expr signal = netlist.signal(path);
    return netlist.make(Op.EQ, 1, signal, Constant.of(BigInteger.valueOf(value), signal.width()));
  }

  private Expr same(String path, String other) {
    return netlist.make(Op.EQ, 1, netlist.signal(path), netlist.signal(other));
  }

  private Expr not(Expr bit) {
    return netlist.make(Op.NOT, 1, bit);
  }

  private Expr and(Expr... bits) {
    return List.of(bits).stream().reduce((a, b) -> netlist.make(Op.AND, 1, a, b)).orElseThrow();
  }
}
