package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.clockhand.rtl.formal.Claim.Role;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Adds assertions to a checker, and remembers their roles and what each leans on. */
public final class Claims {

  /**
   * A claim, and whether it is broken now and whether it held in all earlier cycles since reset.
   */
  private record Entry(Claim claim, Signal isBroken, Signal held) {}

  public final Component in;
  public final int contractDepth;
  private final int invariantDepth;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, List<String>> premises = new HashMap<>();
  private final List<String> groundwork = new ArrayList<>();
  private final List<String> promises = new ArrayList<>();

  /** Each depth is the cycles of hypothesis for the induction of claims of that role. */
  public Claims(Component in, int invariantDepth, int contractDepth) {
    this.in = in;
    this.invariantDepth = invariantDepth;
    this.contractDepth = contractDepth;
  }

  public void goal(String name, Signal... conditions) {
    add(new Claim(name, Role.INVARIANT, invariantDepth, true, 0), List.of(conditions));
  }

  /** The goal that a stopwatch never passes so many cycles. */
  public void deadline(String name, Stopwatch watch, int cycles) {
    add(
        new Claim(name, Role.INVARIANT, invariantDepth, true, cycles),
        List.of(watch.atMost(cycles)));
  }

  public void lemma(String name, Signal... conditions) {
    lemma(name, List.of(conditions));
  }

  public void lemma(String name, List<Signal> conditions) {
    add(new Claim(name, Role.INVARIANT, invariantDepth, false, 0), conditions);
  }

  /**
   * A lemma about every value of so many bits. It is proved of one that the prover picks freely,
   * which is far quicker, and can then be leaned on for all.
   */
  public void lemmaOfAll(String name, int bits, UnaryOperator<Signal> holdsOf) {
    Signal ofAny = holdsOf.apply(in.anyConstant(name + "_of", bits));
    List<Signal> ofEach =
        IntStream.range(0, 1 << bits)
            .mapToObj(each -> holdsOf.apply(constant(each, bits)))
            .toList();
    lemma(name, ofAny);
    Reg heldOfAll = in.reg(name + "_held_of_all", 1, 1);
    heldOfAll.next(heldOfAll.and(allOf(ofEach)));
    Entry ofOne = entry(name);
    entries.put(name, new Entry(ofOne.claim(), ofOne.isBroken(), ofOne.held().and(heldOfAll)));
  }

  /** A lemma that every claim may lean on, and those about the core even in the same cycle. */
  public void promise(String name, Signal... conditions) {
    lemma(name, conditions);
    promises.add(name);
  }

  /** A lemma that every other invariant leans on. */
  public void groundwork(String name, Signal... conditions) {
    lemma(name, conditions);
    groundwork.add(name);
  }

  /** Makes promises of lemmas that were added before. */
  public void promiseAlso(String... lemmas) {
    promises.addAll(List.of(lemmas));
  }

  public void contract(String name, Signal... conditions) {
    contract(name, contractDepth, conditions);
  }

  public void contract(String name, int depth, Signal... conditions) {
    add(new Claim(name, Role.CONTRACT, depth, false, 0), List.of(conditions));
  }

  public void policy(String name, Signal... conditions) {
    add(new Claim(name, Role.POLICY, contractDepth, true, 0), List.of(conditions));
  }

  public void cover(String name, Signal event) {
    add(new Claim("cover_" + name, Role.COVER, 0, true, 0), List.of(event.not()));
  }

  /**
   * Names the invariants that one leans on, beside itself, the promises and the contract. Each one
   * left out makes its proof quicker.
   */
  public void leans(String name, String... invariants) {
    premises.put(name, List.of(invariants));
  }

  /** Ends the list, and asserts each claim again, given what it leans on. */
  public List<Claim> close() {
    List<Signal> common = new ArrayList<>();
    entries.values().stream()
        .filter(
            entry ->
                entry.claim().role() == Role.CONTRACT || promises.contains(entry.claim().name()))
        .forEach(entry -> common.add(entry.held()));
    Signal promisesHold =
        anyOf(promises.stream().map(name -> entry(name).isBroken()).toList()).not();
    for (Entry entry : entries.values()) {
      Claim claim = entry.claim();
      if (claim.role() != Role.COVER) {
        List<Signal> given = new ArrayList<>(common);
        given.add(entry.held());
        if (claim.role() == Role.INVARIANT) {
          groundwork.forEach(name -> given.add(entry(name).held()));
          premises
              .getOrDefault(claim.name(), List.of())
              .forEach(name -> given.add(invariant(name).held()));
        } else {
          given.add(promisesHold);
        }
        Signal breaksFirst = in.wire(claim.brokenFirstWire(), entry.isBroken().and(allOf(given)));
        in.assertThat(claim.stepLabel(), breaksFirst.not());
      }
    }
    return entries.values().stream().map(Entry::claim).toList();
  }

  private Entry entry(String name) {
    return Objects.requireNonNull(entries.get(name), name);
  }

  private Entry invariant(String name) {
    Entry entry = entry(name);
    if (entry.claim().role() != Role.INVARIANT) {
      throw new IllegalStateException(name + " is no invariant, so none may lean on it.");
    }
    return entry;
  }

  private void add(Claim claim, List<Signal> conditions) {
    Reg held = in.reg(claim.name() + "_held", 1, 1);
    // It stays broken. Otherwise a claim that is trivial at some size would be folded away.
    Signal holds = allOf(conditions).and(held);
    Signal isBroken = in.wire(claim.brokenWire(), holds.or(in.inReset()).not());
    held.next(held.andNot(isBroken));
    in.assertThat(claim.name(), isBroken.not());
    entries.put(claim.name(), new Entry(claim, isBroken, held));
  }
}
