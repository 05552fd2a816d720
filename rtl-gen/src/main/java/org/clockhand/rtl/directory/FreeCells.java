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

/**
 * The first and the last free cell of a bucket, and how many of its cells are in use. A new key
 * goes to its emptiest bucket, and of equal ones to the first.
 */
record FreeCells(Signal load, Signal first, Signal last) {
  /** Of the head. Its buckets are counted in the check stage, and compared a stage later. */
  static FreeCells ofHead(Component in, IndexShape shape, LookUpRing ring, Signal occupied) {
    List<FreeCells> buckets = new ArrayList<>();
    for (int table = 0; table < IndexShape.TABLES; table++) {
      List<Signal> ways = new ArrayList<>();
      for (int column = table; column < shape.columns(); column += IndexShape.TABLES) {
        ways.add(occupied.bit(column));
      }
      Signal used = in.wire("used_ways" + table, fromBits(ways));
      Signal free = used.not().zeroExtend(1 << addressBits(shape.ways()));
      Signal first = ring.carried("first_free_way" + table, Bits.firstIndex("free" + table, free));
      Signal last =
          shape.fillsFromBothEnds()
              ? ring.carried("last_free_way" + table, lastIndex("free_from_top" + table, free))
              : first;
      Signal place =
          concat(constant(table, addressBits(IndexShape.TABLES)), ring.head.buckets().get(table));
      Signal load = ring.carried("head_load" + table, countOnes(used));
      buckets.add(new FreeCells(load, concat(first, place), concat(last, place)));
    }
    return emptiest(buckets);
  }

  private static Signal lastIndex(String name, Signal word) {
    return Bits.firstIndex(name, concat(toBits(word).toArray(Signal[]::new))).not();
  }

  private static FreeCells emptiest(List<FreeCells> buckets) {
    if (buckets.size() == 1) {
      return buckets.get(0);
    }
    FreeCells left = emptiest(buckets.subList(0, buckets.size() / 2));
    FreeCells right = emptiest(buckets.subList(buckets.size() / 2, buckets.size()));
    Signal rightEmptier = right.load.lt(left.load).named("right_emptier");
    return new FreeCells(
        rightEmptier.mux(right.load, left.load),
        rightEmptier.mux(right.first, left.first),
        rightEmptier.mux(right.last, left.last));
  }
}
