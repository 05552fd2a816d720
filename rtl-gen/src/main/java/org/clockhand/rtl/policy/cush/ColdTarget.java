package org.clockhand.rtl.policy.cush;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.countOnes;

import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** The cold target of {@code cush-plus}. */
final class ColdTarget extends Component {

  final Wire hotEvicted = input("hot_evicted", 1).comment("A hot entry was evicted.");

  final Wire coldEvicted = input("cold_evicted", 1).comment("A cold one was; the target falls.");
  final Wire promoted = input("promoted", 1).comment("A cold one became hot; the target leaps.");
  final Wire revived = input("revived", 1).comment("The newcomer was a ghost; the target rises.");

  final Signal isShort;

  final Reg surplus;
  final Reg height;

  ColdTarget(CushPlusShape shape) {
    super("cold_target");
    header(
        "The adaptive target for the number of cold entries, and whether it is met.",
        "is_short shows an event in the next cycle.",
        "a cycle has at most one event, and the cache fills with just the fewest cold entries.");
    int range = shape.mostCold() - shape.fewestCold();
    int step = CushPlusShape.PROMOTION_STEP;
    // Under a limit on the moves, the cold hand can evict hot entries.
    int mostCold = shape.maxMoves().isPresent() ? shape.entries() : shape.mostCold();
    int bits = addressBits(mostCold + step + 2L) + 1;
    section(
        "The target",
        "It is kept as two distances, so that a sign chooses the hand with no comparison.");
    surplus = reg("surplus", bits, 0).comment("The cold entries less the target, signed.");
    height = reg("height", bits - 1, 0).comment("The target less its lower bound.");

    Signal falls = wire("falls", coldEvicted.and(height.any()));
    Signal leaps = wire("leaps", promoted.and(range >= step ? height.le(range - step) : FALSE));
    Signal rises = wire("rises", revived.and(height.ne(range)));
    when(falls, () -> height.next(height.sub(1)))
        .elseWhen(leaps, () -> height.next(height.add(step)))
        .elseWhen(rises, () -> height.next(height.add(1)));
    when(falls.or(hotEvicted), () -> surplus.next(surplus.add(1)))
        .elseWhen(leaps, () -> surplus.next(surplus.sub(step + 1)))
        .elseWhen(rises, () -> surplus.next(surplus.sub(2)))
        .elseWhen(promoted.or(revived), () -> surplus.next(surplus.sub(1)));
    assertThat("target_is_in_range", height.le(range));
    assertThat(
        "one_event_at_a_time", countOnes(concat(hotEvicted, coldEvicted, promoted, revived)).le(1));

    isShort =
        output("is_short", surplus.high(1))
            .comment("There are fewer cold entries than the target.");
  }
}
