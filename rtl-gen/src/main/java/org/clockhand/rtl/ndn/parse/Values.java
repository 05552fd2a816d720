package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.parse.Grammar.Role;
import org.clockhand.rtl.ndn.parse.TlvWalker.Step;

/** Reads the few values that matter, a byte a cycle. */
final class Values {
  private static final String LOCALHOST = "localhost";

  /** In HEADER: this value is to be read. */
  final Signal wanted;

  /** In HEADER: it is a number of a length that numbers cannot have. */
  final Signal misfits;

  /** In TYPE: the value just read shows the frame to be one of several fragments. */
  final Signal isFragment;

  /** In TYPE: it is NoCache, or the first component of /localhost. */
  final Signal forbidsStoring;

  private final Reg period;
  private final Reg periodIsHuge;

  Values(Component in, TlvWalker walker, Signal role) {
    in.section(
        "Read values",
        "All but the FreshnessPeriod are only compared: FragIndex with 0, FragCount and CachePolicyType with 1, and a name's first component with localhost.");
    TlvWalker.VarNumber length = walker.length;
    Signal counts = role.is(Role.FRAG_INDEX).or(role.is(Role.FRAG_COUNT));
    Signal isPeriod = role.is(Role.FRESHNESS_PERIOD);
    Signal isComponent = role.is(Role.FIRST_COMPONENT);
    Signal isNumber =
        in.wire("is_number", anyOf(counts, isPeriod, role.is(Role.CACHE_POLICY_TYPE)));
    wanted =
        in.wire(
            "wants_value",
            isNumber.or(
                allOf(
                    isComponent,
                    walker.type.is(Grammar.GENERIC_COMPONENT),
                    length.is(LOCALHOST.length()))));
    misfits =
        in.wire(
            "misfits",
            isNumber.andNot(anyOf(length.is(1), length.is(2), length.is(4), length.is(8))));

    Wire expected = in.wire("expected", Byte.SIZE);
    expected.set(walker.left.eq(1).andNot(role.is(Role.FRAG_INDEX)).zeroExtend(Byte.SIZE));
    in.when(
        isComponent,
        () -> {
          for (int i = 0; i < LOCALHOST.length(); i++) {
            char letter = LOCALHOST.charAt(i);
            in.when(walker.left.eq(LOCALHOST.length() - i), () -> expected.set(letter));
          }
        });
    Reg differs = in.reg("differs", 1).comment("The last element's value is not the expected one.");
    Signal inHeader = walker.step.is(Step.HEADER);
    Signal takes = in.wire("takes_value", walker.step.is(Step.VALUE).and(walker.hasByte));
    in.when(inHeader, () -> differs.next(wanted.not()))
        .elseWhen(takes, () -> differs.next(differs.or(walker.octet.ne(expected))));
    isFragment = counts.and(differs);
    forbidsStoring = isComponent.or(role.is(Role.CACHE_POLICY_TYPE)).andNot(differs);

    period = in.reg("period", Geometry.TIME_BITS).comment("The FreshnessPeriod, or 0.");
    periodIsHuge = in.reg("period_is_huge", 1).comment("It has more bits than a time.");
    in.when(
            walker.step.is(Step.START).or(inHeader.and(isPeriod)),
            () -> {
              period.next(0);
              periodIsHuge.next(false);
            })
        .elseWhen(
            takes.and(isPeriod),
            () -> {
              period.next(concat(period.low(period.width() - Byte.SIZE), walker.octet));
              periodIsHuge.next(periodIsHuge.or(period.high(Byte.SIZE).any()));
            });
  }

  /** The FreshnessPeriod after this time, or the end of time. */
  Signal periodAfter(Signal time) {
    int bits = time.width();
    Signal sum = time.zeroExtend(bits + 1).add(period.zeroExtend(bits + 1)).named("stale_at");
    Signal never = sum.bit(bits).or(periodIsHuge).named("never_stale");
    // No Interest counts as in time once the wraps are all ones, so the low bits need not saturate.
    return concat(
        sum.slice(bits - 1, Integer.SIZE).or(never.repeat(Geometry.WRAP_BITS)),
        sum.low(Integer.SIZE));
  }
}
