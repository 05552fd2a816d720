package org.clockhand.rtl.policy.chunk;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** Picks RXI's victim. */
final class LowestProduct extends Component {
  /** The cycles from an item at the inputs until the outputs take it into account. */
  static final int LATENCY = 4;

  final Wire valid = input("valid", 1).comment("An item is here. A run lasts while this is high.");

  final Wire item;
  final Wire count;
  final Wire value;
  final Signal lowest;

  final Signal beforeLowest;

  /** Whether each stage holds an item. */
  final List<Signal> stages = new ArrayList<>();

  final Signal isLower;

  LowestProduct(int itemBits, int countBits, int valueBits) {
    super("lowest_product");
    header(
        "RXI's Algorithm 2: of a run of items, one a cycle, finds the first with the lowest product of count and value.",
        LATENCY
            + " cycles from an item until the outputs take it into account. They hold until the next run.",
        "a run has no gaps.");
    item = input("item", itemBits).comment("Its number.");
    count = input("count", countBits).comment("One factor of its product.");
    value = input("value", valueBits).comment("The other.");

    section(
        "Multiply",
        "Three stages: take the operands, multiply by each half of the count, and add. The item goes along.");
    Signal factor = delay("factor", value).comment("The item's value.");
    Signal weight = delay("weight", count).comment("Its count.");
    int half = countBits / 2;
    int width = countBits + valueBits;
    Signal low =
        delay("low_product", factor.mul(weight.low(half)))
            .comment("The value times the count's low half.")
            .zeroExtend(width);
    Signal high =
        delay("high_product", factor.mul(weight.high(countBits - half)))
            .comment("The value times the count's high half.")
            .zeroExtend(width);
    Signal product = delay("product", high.shiftLeft(half).add(low)).comment("The whole product.");
    Signal judged = valid;
    Signal candidate = item;
    for (int stage = 1; stage < LATENCY; stage++) {
      judged = delay("valid" + stage, judged, 0).comment("Stage " + stage + " holds an item.");
      stages.add(judged);
      candidate = delay("item" + stage, candidate).comment("That item.");
    }

    section(
        "Keep the lowest",
        "The first item of a run is the lowest so far, and then any with a lower product.");
    Reg least = reg("least", width).comment("The lowest product of the run so far.");
    Reg best = reg("best", itemBits).comment("Its item.");
    Reg beforeBest = reg("before_best", itemBits).comment("The item before that one.");
    Signal earlier =
        delay("earlier_item", candidate).comment("The item that was judged in the last cycle.");
    Signal newest = candidate;
    Signal underWay = delay("under_way", judged, 0).comment("There was one, so the run has begun.");
    stages.add(underWay);
    isLower = wire("is_lower", product.lt(least));
    when(
        judged.and(underWay.implies(isLower)),
        () -> {
          least.next(product);
          best.next(newest);
          beforeBest.next(earlier);
        });
    lowest = output("lowest", best).comment("The item with the lowest product.");
    beforeLowest =
        output("before_lowest", beforeBest).comment("The item before it, unless it is the first.");
  }
}
