package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Signal;

/** Whether a walk along links met no item twice and found what it should, and the items it met. */
record Walk(Signal isSound, Signal met) {
  /** A walk of {@code size} items, each of which must pass a test that is also told its step. */
  static Walk along(Signal head, Signal size, Ram links, BiFunction<Integer, Signal, Signal> test) {
    int items = links.depth();
    List<Signal> holds = new ArrayList<>();
    Signal met = zeros(items);
    Signal item = head;
    for (int step = 0; step < items; step++) {
      holds.add(
          size.gt(step).implies(item.lt(items).andNot(met.bit(item)).and(test.apply(step, item))));
      met = met.or(oneHot(item, items).gate(size.gt(step)));
      item = links.word(item);
    }
    return new Walk(allOf(holds), met);
  }

  static Walk between(Signal head, Signal tail, Signal size, Ram links) {
    return along(head, size, links, (step, item) -> size.eq(step + 1).implies(item.eq(tail)));
  }

  /**
   * One list of {@code LinkedLists}. Items know their list, and links back mirror those forward.
   */
  static Walk ofLinkedList(Probe lists, int list) {
    return ofLinkedList(lists, list, lists.reg("size" + list));
  }

  static Walk ofLinkedList(Probe lists, int list, Signal size) {
    Signal newest = lists.reg("newest" + list);
    Ram newer = lists.ram("newer");
    Ram older = lists.ram("older");
    Walk walk = between(lists.reg("oldest" + list), newest, size, newer);
    List<Signal> holds = new ArrayList<>(List.of(walk.isSound));
    for (int item = 0; item < newer.depth(); item++) {
      Signal linksBack =
          newest.eq(item).or(older.word(newer.word(item)).low(newer.width()).eq(item));
      Signal knowsList =
          older.width() > newer.width() ? older.word(item).high(1).eq(list - 1) : TRUE;
      holds.add(walk.met.bit(item).implies(linksBack.and(knowsList)));
    }
    return new Walk(allOf(holds), walk.met);
  }

  /** Both walks as one, which is sound only if they have no item in common. */
  Walk plus(Walk other) {
    return new Walk(isSound.and(other.isSound).and(met.and(other.met).none()), met.or(other.met));
  }

  Signal covers(Signal items) {
    return isSound.and(met.eq(items));
  }
}
