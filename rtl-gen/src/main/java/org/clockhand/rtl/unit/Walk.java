package org.clockhand.rtl.unit;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Signal;

/** Whether a walk along links met no item twice and found what it should, and the items it met. */
public record Walk(Signal isSound, Signal met) {
  /** A walk of {@code size} items, each of which must pass a test that is also told its step. */
  public static Walk along(
      Signal head, Signal size, Ram links, BiFunction<Integer, Signal, Signal> test) {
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

  public static Walk between(Signal head, Signal tail, Signal size, Ram links) {
    return along(head, size, links, (step, item) -> size.eq(step + 1).implies(item.eq(tail)));
  }

  /** A walk from the head until it meets the tail; none unless the list is {@code occupied}. */
  public static Walk until(Signal head, Signal tail, Signal occupied, Ram links) {
    int items = links.depth();
    List<Signal> holds = new ArrayList<>();
    Signal met = zeros(items);
    Signal item = head;
    Signal goesOn = occupied;
    for (int step = 0; step < items; step++) {
      holds.add(goesOn.implies(item.lt(items).andNot(met.bit(item))));
      met = met.or(oneHot(item, items).gate(goesOn));
      goesOn = goesOn.and(item.ne(tail));
      item = links.word(item);
    }
    return new Walk(allOf(holds).andNot(goesOn), met);
  }

  /**
   * This walk, if the links back mirror those forward. Where they are a bit wider, that bit must be
   * the number of the list.
   */
  public Walk mirroredBy(Ram back, Ram forward, Signal tail, int list) {
    List<Signal> holds = new ArrayList<>(List.of(isSound));
    for (int item = 0; item < forward.depth(); item++) {
      Signal linksBack =
          tail.eq(item).or(back.word(forward.word(item)).low(forward.width()).eq(item));
      Signal knowsList = back.width() > forward.width() ? back.word(item).high(1).eq(list) : TRUE;
      holds.add(met.bit(item).implies(linksBack.and(knowsList)));
    }
    return new Walk(allOf(holds), met);
  }

  /** Both walks as one, which is sound only if they have no item in common. */
  public Walk plus(Walk other) {
    return new Walk(isSound.and(other.isSound).and(met.and(other.met).none()), met.or(other.met));
  }

  public Signal covers(Signal items) {
    return isSound.and(met.eq(items));
  }
}
