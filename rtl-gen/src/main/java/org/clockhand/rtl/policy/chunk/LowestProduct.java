package org.clockhand.rtl.policy.chunk;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** RXI's Algorithm 2: of a run of items, one a cycle, finds the first with the lowest product. */
final class LowestProduct extends Component {
  /** The cycles from an item at the inputs until the outputs take it into account. */
  static final int LATENCY = 4;

  /** A run lasts while this is high. */
  final Wire valid = input("valid", 1);

  final Wire item;
  final Wire count;
  final Wire value;
  final Signal lowest;

  /** The item before {@link #lowest}, unless that is the first. */
  final Signal beforeLowest;

  /** Whether each stage holds an item. */
  final List<Signal> stages = new ArrayList<>();

  final Signal isLower;

  LowestProduct(int itemBits, int countBits, int valueBits) {
    super("lowest_product");
    comment("A pipelined multiplier, and the minimum of its products.");
    item = input("item", itemBits);
    count = input("count", countBits);
    value = input("value", valueBits);

    Signal factor = delay("factor", value);
    Signal weight = delay("weight", count);
    int half = countBits / 2;
    int width = countBits + valueBits;
    Signal low = delay("low_product", factor.mul(weight.low(half))).zeroExtend(width);
    Signal high =
        delay("high_product", factor.mul(weight.high(countBits - half))).zeroExtend(width);
    Signal product = delay("product", high.shiftLeft(half).add(low));
    Signal judged = valid;
    Signal candidate = item;
    for (int stage = 1; stage < LATENCY; stage++) {
      judged = delay("valid" + stage, judged, 0);
      stages.add(judged);
      candidate = delay("item" + stage, candidate);
    }

    Reg least = reg("least", width);
    Reg best = reg("best", itemBits);
    Reg beforeBest = reg("before_best", itemBits);
    Signal earlier = delay("earlier_item", candidate);
    Signal newest = candidate;
    Signal underWay = delay("under_way", judged, 0);
    stages.add(underWay);
    isLower = wire("is_lower", product.lt(least));
    when(
        judged.and(underWay.implies(isLower)),
        () -> {
          least.next(product);
          best.next(newest);
          beforeBest.next(earlier);
        });
    lowest = output("lowest", best);
    beforeLowest = output("before_lowest", beforeBest);
  }
}
