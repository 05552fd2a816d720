package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.toBits;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Bits;

/** The first and the last free cell of a bucket, and how many of its cells are in use. */
public record FreeCells(Signal load, Signal first, Signal last) {
  static final String HEADING = "Choose a free cell";

  static FreeCells ofHead(Component in, IndexShape shape, LookUpRing ring, Signal occupied) {
    in.section(
        HEADING,
        "A new key goes to its emptiest bucket, and of equal ones to the first. The buckets are counted in the check stage, and compared at the head. Each search is a tree of halves, whose wires are named after the ways or tables that they cover.");
    List<FreeCells> buckets = new ArrayList<>();
    for (int table = 0; table < IndexShape.TABLES; table++) {
      List<Signal> ways = new ArrayList<>();
      for (int column = table; column < shape.columns(); column += IndexShape.TABLES) {
        ways.add(occupied.bit(column));
      }
      Signal used =
          in.wire("used_ways" + table, fromBits(ways))
              .comment("The ways in use, of the check stage's bucket in table " + table + ".");
      Signal free =
          in.wire("free_ways" + table, used.not().zeroExtend(1 << addressBits(shape.ways())));
      Signal first =
          ring.carried("first_free_way" + table, Bits.firstIndex("free" + table, free))
              .comment("The first free way of the head's bucket in table " + table + ".");
      Signal place =
          concat(constant(table, addressBits(IndexShape.TABLES)), ring.head.buckets().get(table));
      Signal load =
          ring.carried("head_load" + table, in.wire("check_load" + table, countOnes(used)))
              .comment("How many of its cells are in use.");
      Signal firstCell = concat(first, place);
      Signal lastCell =
          shape.fillsFromBothEnds()
              ? concat(
                  ring.carried(
                          "last_free_way" + table, lastIndex(in, "free_from_top" + table, free))
                      .comment("That bucket's last free way."),
                  place)
              : firstCell;
      buckets.add(new FreeCells(load, firstCell, lastCell));
    }
    return emptiest(in, buckets, 0);
  }

  private static Signal lastIndex(Component in, String name, Signal word) {
    return Bits.firstIndex(name, in.wire(name, concat(toBits(word).toArray(Signal[]::new)))).not();
  }

  /** A tree of halves, of the tables from {@code base} on. */
  private static FreeCells emptiest(Component in, List<FreeCells> buckets, int base) {
    if (buckets.size() == 1) {
      return buckets.get(0);
    }
    int half = buckets.size() / 2;
    FreeCells left = emptiest(in, buckets.subList(0, half), base);
    FreeCells right = emptiest(in, buckets.subList(half, buckets.size()), base + half);
    String tables = "_in_%d_to_%d".formatted(base, base + buckets.size() - 1);
    Signal rightEmptier =
        in.wire("upper_wins" + tables, right.load.lt(left.load))
            .comment("Of these tables, the upper half has the emptier bucket.");
    Signal first = in.wire("first_free" + tables, rightEmptier.mux(right.first, left.first));
    return new FreeCells(
        in.wire("least_load" + tables, rightEmptier.mux(right.load, left.load)),
        first,
        left.last.equals(left.first)
            ? first
            : in.wire("last_free" + tables, rightEmptier.mux(right.last, left.last)));
  }
}
