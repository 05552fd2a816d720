package org.clockhand.rtl.unit;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * For proofs: the order in which items were last linked in, as a bit for each pair. A lemma on it
 * speaks of neighbours alone, whereas a {@link Walk} makes the solver try every permutation.
 */
final class LinkOrder {
  private final int items;
  private final Signal listed;
  private final Signal[][] isOlder;

  /**
   * Keeps the order in the checker. While {@code linking}, the item becomes the newest.
   *
   * @param listed a bit for each item that is in the list
   */
  LinkOrder(Component checker, Signal listed, Signal linking, Signal item) {
    this.listed = listed;
    items = listed.width();
    isOlder = new Signal[items][items];
    for (int a = 0; a < items; a++) {
      isOlder[a][a] = FALSE;
      for (int b = 0; b < a; b++) {
        Reg older = checker.reg("linked_" + a + "_before_" + b, 1, 0);
        older.next(older.andNot(linking.and(item.eq(a))).or(linking.and(item.eq(b))));
        isOlder[a][b] = older;
        isOlder[b][a] = older.not();
      }
    }
  }

  Signal isTransitive() {
    List<Signal> holds = new ArrayList<>();
    for (int a = 0; a < items; a++) {
      for (int b = 0; b < a; b++) {
        for (int c = 0; c < b; c++) {
          holds.add(isOlder[a][b].eq(isOlder[b][c]).implies(isOlder[a][c].eq(isOlder[a][b])));
        }
      }
    }
    return allOf(holds);
  }

  /** Lemmas that each listed item links to the next newer one, up to the newest. */
  List<Signal> risesTo(Signal newest, Ram links) {
    return leadsTo(newest, links, (a, b) -> isOlder[a][b]);
  }

  /** Lemmas that each listed item links to the next older one, down to the oldest. */
  List<Signal> fallsTo(Signal oldest, Ram links) {
    return leadsTo(oldest, links, (a, b) -> isOlder[b][a]);
  }

  private List<Signal> leadsTo(
      Signal end, Ram links, BiFunction<Integer, Integer, Signal> precedes) {
    BiFunction<Integer, Integer, Signal> areNeighbours =
        (a, b) ->
            precedes
                .apply(a, b)
                .andNot(anyListed(c -> precedes.apply(a, c).and(precedes.apply(c, b))));
    List<Signal> lemmas = new ArrayList<>();
    lemmas.add(listed.any().implies(anyListed(end::eq)));
    for (int item = 0; item < items; item++) {
      int a = item;
      Signal isLast = anyListed(b -> precedes.apply(a, b)).not();
      Signal linksToNext = anyListed(b -> links.word(a).eq(b).and(areNeighbours.apply(a, b)));
      lemmas.add(listed.bit(a).implies(end.eq(a).mux(isLast, linksToNext)));
    }
    return lemmas;
  }

  private Signal anyListed(IntFunction<Signal> test) {
    return anyOf(
        IntStream.range(0, items)
            .mapToObj(item -> listed.bit(item).and(test.apply(item)))
            .toList());
  }
}
