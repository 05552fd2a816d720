package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.fromBits;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Bits;

/**
 * Chooses a new key's cell: the first free way of its emptiest bucket, and of equal ones the first.
 * The buckets are counted in the check stage, and compared at the head.
 */
final class FreeCell {
  /** A bucket's first free cell, and how many of its cells are in use. */
  private record Choice(Signal load, Signal cell) {}

  private FreeCell() {}

  static Signal choose(Component in, IndexShape shape, LookUpRing ring, Signal occupied) {
    List<Choice> choices = new ArrayList<>();
    for (int table = 0; table < shape.tables(); table++) {
      List<Signal> ways = new ArrayList<>();
      for (int column = table; column < shape.columns(); column += shape.tables()) {
        ways.add(occupied.bit(column));
      }
      Signal used = in.wire("used_ways" + table, fromBits(ways));
      Signal free = used.not().zeroExtend(1 << addressBits(shape.ways()));
      Signal way = ring.carried("head_free_way" + table, Bits.firstIndex("free" + table, free));
      Signal column = concat(way, constant(table, addressBits(shape.tables())));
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
