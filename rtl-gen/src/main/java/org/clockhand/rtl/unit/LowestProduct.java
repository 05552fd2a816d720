package org.clockhand.rtl.unit;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** RXI's Algorithm 2: of a run of items, one a cycle, finds the first with the lowest product. */
public final class LowestProduct extends Component {
  /** The cycles from an item at the inputs until the outputs take it into account. */
  public static final int LATENCY = 4;

  /** A run lasts while this is high. */
  public final Wire valid = input("valid", 1);

  public final Wire item;
  public final Wire count;
  public final Wire value;
  public final Signal lowest;

  /** The item before {@link #lowest}, unless that is the first. */
  public final Signal beforeLowest;

  public LowestProduct(int itemBits, int countBits, int valueBits) {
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
      candidate = delay("item" + stage, candidate);
    }

    Reg least = reg("least", width);
    Reg best = reg("best", itemBits);
    Reg beforeBest = reg("before_best", itemBits);
    Signal earlier = delay("earlier_item", candidate);
    Signal newest = candidate;
    Signal isLower = wire("is_lower", product.lt(least));
    when(
        judged.and(delay("under_way", judged, 0).implies(isLower)),
        () -> {
          least.next(product);
          best.next(newest);
          beforeBest.next(earlier);
        });
    lowest = output("lowest", best);
    beforeLowest = output("before_lowest", beforeBest);
  }
}
