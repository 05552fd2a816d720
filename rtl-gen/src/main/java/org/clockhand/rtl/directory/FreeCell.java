package org.clockhand.rtl.directory;

import java.util.ArrayList;
import org.clockhand.rtl.unit.Bits;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.model.spec.IndexShape;
import java.util.List;
import org.clockhand.rtl.hdl.Signal;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.toBits;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.model.spec.Sizes.addressBits;
/**
 * Chooses a new key's cell: a free way of its emptiest bucket, and of equal ones the first. The
 * buckets are counted in the check stage, and compared at the head.
 */
final class FreeCell {
  /** A free cell of a bucket, and how many of its cells are in use. */
  private record Choice(Signal load, Signal cell) {}

  private FreeCell() {}

  /** It takes the first free way; or the last, if the shape allows and {@code fromTop} is set. */
  static Signal choose(
      Component in, IndexShape shape, LookUpRing ring, Signal occupied, Signal fromTop) {
    List<Choice> choices = new ArrayList<>();
    for (int table = 0; table < IndexShape.TABLES; table++) {
      List<Signal> ways = new ArrayList<>();
      for (int column = table; column < shape.columns(); column += IndexShape.TABLES) {
        ways.add(occupied.bit(column));
      }
      Signal used = in.wire("used_ways" + table, fromBits(ways));
      Signal free = used.not().zeroExtend(1 << addressBits(shape.ways()));
      Signal way = ring.carried("first_free_way" + table, Bits.firstIndex("free" + table, free));
      if (shape.fillsFromBothEnds()) {
        Signal reversed = concat(toBits(free).toArray(Signal[]::new));
        Signal last = Bits.firstIndex("free_from_top" + table, reversed).not();
        way = fromTop.mux(ring.carried("last_free_way" + table, last), way);
      }
      Signal column = concat(way, constant(table, addressBits(IndexShape.TABLES)));
      choices.add(
          new Choice(
              ring.carried("head_load" + table, countOnes(used)),
              new Cell(column, ring.head.buckets().get(table)).number()));
    }
    return in.wire("free_cell", emptiest(choices).cell);
  }

  private static Choice emptiest(List<Choice> choices) {
    if (choices.size() == 1) {
      return choices.get(0);
    }
    Choice left = emptiest(choices.subList(0, choices.size() / 2));
    Choice right = emptiest(choices.subList(choices.size() / 2, choices.size()));
    Signal rightEmptier = right.load.lt(left.load).named("right_emptier");
    return new Choice(
        rightEmptier.mux(right.load, left.load), rightEmptier.mux(right.cell, left.cell));
  }
}
