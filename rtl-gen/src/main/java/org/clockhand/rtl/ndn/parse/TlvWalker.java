package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.select;
import static org.clockhand.rtl.hdl.Signals.split;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Tap;
import org.clockhand.rtl.ndn.link.TlvTypes;

/** Goes from one TLV element to the next. It knows no types: its owner says which to open. */
final class TlvWalker {
  enum Step {
    START,
    TYPE,
    TYPE_TAIL,
    LENGTH,
    LENGTH_TAIL,
    HEADER,
    VALUE,
    DONE
  }

  /** Enough for every type that matters; of a larger one, only if it is odd, and how large. */
  private static final int TYPE_BITS = 10;

  final StateMachine<Step> step;
  final Reg at;
  final Reg place;
  final VarNumber type;
  final Reg typeOver16Bits;
  final Reg typeOver32Bits;
  final VarNumber length;
  final Reg left;

  /** The byte at {@link #at}, and whether that is there. */
  final Signal octet;

  final Signal hasByte;

  /** The byte that it needs lies beyond the frame. */
  final Signal starves;

  /** In HEADER, the offset after the element. */
  final Signal end;

  /** For the owner to set. In HEADER: pass over the value, or read it; or else go inside. */
  final Wire skips;

  final Wire reads;

  /** For the owner to set. In LENGTH: the element is of no interest, so it needs no HEADER. */
  final Wire ignores;

  /** For the owner to set: the walk is over. */
  final Wire stops;

  private final Component in;

  /** A type or a length, of which only the low bits are kept. */
  record VarNumber(Reg low, Reg huge) {
    Signal is(int value) {
      return low.eq(value).andNot(huge);
    }

    Signal within(int least, int most) {
      return (least == 0 ? low.le(most) : low.ge(least).and(low.le(most))).andNot(huge);
    }
  }

  /** The frame that is walked: whether there is one, its first place, and its length. */
  record Frame(Signal begun, Signal place, Signal bytes) {}

  TlvWalker(Component in, Geometry sizes, Tap tap, Frame frame, Signal restarts) {
    this.in = in;
    in.section(
        "Fetch the next byte",
        "Only headers and a few values are read. The walk jumps over the rest, so an element takes two or three cycles however long it is.");
    step =
        in.stateMachine("step", Step.class, Step.START)
            .comment("Which part of an element is read.");
    at = in.reg("at", sizes.offsetBits() + 1).comment("The offset of the next byte.");
    place = in.reg("place", sizes.placeBits()).comment("Where that lies in the input buffer.");
    type = number("type", TYPE_BITS);
    typeOver16Bits = in.reg("type_over_16_bits", 1).comment("It is too large for a component.");
    typeOver32Bits = in.reg("type_over_32_bits", 1).comment("It is too large for any element.");
    length = number("length", sizes.offsetBits());
    left =
        in.reg("left", 4).comment("The bytes left of a long number, or of a value that is read.");
    skips = in.wire("skips", 1);
    reads = in.wire("reads", 1);
    ignores = in.wire("ignores", 1);
    stops = in.wire("stops", 1);

    octet = in.wire("octet", select(sizes.laneOf(place), split(tap.data(), Byte.SIZE)));
    Signal arrived = in.wire("arrived", at.lt(frame.bytes().zeroExtend(at.width())));
    Signal needsByte =
        in.wire(
            "needs_byte",
            anyOf(step.is(Step.START), step.is(Step.HEADER), step.is(Step.DONE)).not());
    hasByte = in.wire("has_byte", allOf(needsByte, tap.loaded(), arrived));
    starves = in.wire("starves", needsByte.andNot(arrived));
    end = in.wire("element_end", at.add(length.low().zeroExtend(at.width())));

    Signal jumps = in.wire("jumps", step.is(Step.HEADER).and(skips));
    Signal isMark =
        in.wire("is_mark", octet.ge(TlvTypes.LONG_NUMBER))
            .comment("The number is in the 2, 4 or 8 bytes that follow.");
    Signal leaps =
        in.wire("leaps", allOf(step.is(Step.LENGTH), hasByte, ignores, isMark.not()))
            .comment("This byte is the whole length of an element that is ignored.");
    Wire nextPlace = in.wire("next_place", place.width());
    in.when(
            step.is(Step.START),
            () -> {
              at.next(0);
              nextPlace.set(frame.place());
            })
        .elseWhen(
            leaps,
            () -> {
              at.next(at.add(1).add(octet.zeroExtend(at.width())));
              nextPlace.set(place.add(1).add(octet.zeroExtend(place.width())));
            })
        .elseWhen(
            hasByte,
            () -> {
              at.next(at.add(1));
              nextPlace.set(place.add(1));
            })
        .elseWhen(
            jumps,
            () -> {
              at.next(end);
              nextPlace.set(place.add(length.low().resize(place.width())));
            })
        .otherwise(() -> nextPlace.set(place));
    place.next(nextPlace);
    tap.wants().set(frame.begun().andNot(step.is(Step.DONE)));
    tap.beat().set(sizes.beatOf(nextPlace));
    walk(frame.begun(), restarts, isMark, leaps);
  }

  private VarNumber number(String name, int bits) {
    return new VarNumber(
        in.reg(name, bits).comment("The low bits of the element's " + name + "."),
        in.reg(name + "_is_huge", 1).comment("It has higher ones too."));
  }

  private void walk(Signal begun, Signal restarts, Signal isMark, Signal leaps) {
    in.section("Walk the elements");
    step.in(Step.START, () -> in.when(begun, () -> step.go(Step.TYPE)));
    step.in(
        Step.TYPE,
        () -> {
          firstByte(type, isMark, Step.TYPE_TAIL, Step.LENGTH);
          typeOver16Bits.next(false);
          typeOver32Bits.next(false);
        });
    step.in(
        Step.TYPE_TAIL,
        () -> {
          furtherByte(type, Step.LENGTH);
          Signal counts = hasByte.and(octet.any());
          in.when(counts.and(left.gt(Short.BYTES)), () -> typeOver16Bits.next(true));
          in.when(counts.and(left.gt(Integer.BYTES)), () -> typeOver32Bits.next(true));
        });
    step.in(
        Step.LENGTH,
        () -> {
          firstByte(length, isMark, Step.LENGTH_TAIL, Step.HEADER);
          in.when(leaps, () -> step.go(Step.TYPE));
        });
    step.in(Step.LENGTH_TAIL, () -> furtherByte(length, Step.HEADER));
    step.in(
        Step.HEADER,
        "The header is known, and the next byte is the value's first.",
        () -> {
          left.next(length.low().low(left.width()));
          in.when(reads, () -> step.go(Step.VALUE)).otherwise(() -> step.go(Step.TYPE));
        });
    step.in(Step.VALUE, () -> in.when(hasByte, () -> countDown(Step.TYPE)));
    in.when(restarts, () -> step.go(Step.START)).elseWhen(stops, () -> step.go(Step.DONE));
  }

  private void firstByte(VarNumber number, Signal isMark, Step tail, Step next) {
    number.low().next(octet.gate(isMark.not()).zeroExtend(number.low().width()));
    number.huge().next(false);
    left.next(constant(1, left.width()).shiftLeft(octet.low(2)));
    in.when(hasByte, () -> in.when(isMark, () -> step.go(tail)).otherwise(() -> step.go(next)));
  }

  private void furtherByte(VarNumber number, Step next) {
    Reg low = number.low();
    in.when(
        hasByte,
        () -> {
          low.next(concat(low.low(low.width() - Byte.SIZE), octet));
          number.huge().next(number.huge().or(low.high(Byte.SIZE).any()));
          countDown(next);
        });
  }

  private void countDown(Step next) {
    left.next(left.sub(1));
    in.when(left.eq(1), () -> step.go(next));
  }
}
