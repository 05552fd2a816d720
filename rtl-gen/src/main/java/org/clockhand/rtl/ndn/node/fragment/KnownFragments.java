package org.clockhand.rtl.ndn.node.fragment;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.function.Function;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.node.fragment.FragmentBundles.Fragment;
import org.clockhand.rtl.ndn.node.frame.FixedPipeline;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Portion;
import org.clockhand.rtl.unit.Storage;

/** A record of each fragment that has been kept, and what a new one amounts to beside them. */
final class KnownFragments {
  private record Known(Portion portion, Field bytes, Field place) implements Bundle {}

  /**
   * What the table does in this cycle.
   *
   * @param begins takes up a new fragment
   * @param reads fetches the record {@code read}
   * @param compares holds the record that was fetched against the new fragment
   * @param adds writes the new fragment's record as {@code written}
   */
  record Commands(
      Signal begins,
      Signal reads,
      Signal read,
      Signal compares,
      Signal adds,
      Signal written,
      Signal place) {}

  /** Of the record that was fetched. */
  final Signal first;

  final Signal end;
  final Signal isLast;
  final Signal bytes;
  final Signal place;

  /** Once all of a packet's records have been compared. */
  final Reg repeats;

  final Signal misfits;
  final Signal completes;
  final Signal checksumIsRight;

  KnownFragments(Component in, FragmentBundles bundles, StreamOf<Fragment> fresh, Commands told) {
    in.section("Keep a record of each fragment");
    Known layout =
        new Known(FrameBundles.PORTION, fresh.bundle().bytes(), bundles.extents().bundle().place());
    StreamOf<Known> added = fresh.map(layout).with(Known::place, told.place());
    Ram records =
        in.ram(
                "fragments",
                bundles.rows() * NodeShape.MOST_FRAGMENTS,
                added.packed().width(),
                ReadDuringWrite.UNDEFINED)
            .purpose(Storage.FRAGMENTS);
    records.write(told.adds(), told.written(), added.packed());
    Function<Field, Signal> fetched = fieldsIn(records.read(told.reads(), told.read()), layout);
    Function<Bundle.Member<Portion>, Signal> old =
        field -> fetched.apply(field.of(layout.portion()));
    Function<Bundle.Member<Portion>, Signal> own =
        field -> fresh.field(each -> field.of(each.portion()));
    first = in.wire("known_first", old.apply(Portion::first));
    end = in.wire("known_end", old.apply(Portion::end));
    isLast = in.wire("known_is_last", old.apply(Portion::isLast));
    bytes = in.wire("known_bytes", fetched.apply(layout.bytes()));
    place = in.wire("known_place", fetched.apply(layout.place()));

    in.section("Hold the new fragment against each");
    Signal ownEnd = own.apply(Portion::end);
    Signal ownTold = own.apply(Portion::told);
    Signal oldTold = old.apply(Portion::told);
    int compared = added.packed().width() - place.width();
    Signal isSame =
        in.wire("is_same", records.data().low(compared).eq(added.packed().low(compared)));
    Signal overlaps = in.wire("overlaps", own.apply(Portion::first).lt(end).and(first.lt(ownEnd)));
    Signal overruns =
        in.wire(
            "overruns",
            isLast.and(ownEnd.gt(end)).or(own.apply(Portion::isLast).and(end.gt(ownEnd))));
    Signal disagrees =
        in.wire("disagrees", allOf(ownTold.any(), oldTold.any(), ownTold.ne(oldTold)));

    int sumBits = Short.SIZE + Sizes.addressBits(NodeShape.MOST_FRAGMENTS) + 1;
    repeats = in.reg("repeats", 1).comment("It repeats one.");
    Reg clashes = in.reg("clashes", 1).comment("It cannot be of the same packet as one.");
    Reg covered = in.reg("covered", ownEnd.width()).comment("How much of the packet is there.");
    Reg whole = in.reg("whole", ownEnd.width()).comment("Its length, once its last fragment is.");
    Reg total = in.reg("total_bytes", sumBits).comment("The bytes of all.");
    Reg sum = in.reg("total_sum", sumBits).comment("Their Internet sums.");
    Reg isUnchecked = in.reg("is_unchecked", 1).comment("The packet has no checksum.");
    in.when(
            told.begins(),
            () -> {
              repeats.next(false);
              clashes.next(false);
              covered.next(ownEnd.sub(own.apply(Portion::first)));
              whole.next(ownEnd.gate(own.apply(Portion::isLast)));
              total.next(fresh.field(Fragment::bytes).zeroExtend(sumBits));
              sum.next(own.apply(Portion::sum).zeroExtend(sumBits));
              isUnchecked.next(own.apply(Portion::isUnchecked));
            })
        .elseWhen(
            told.compares(),
            () -> {
              repeats.next(repeats.or(isSame));
              clashes.next(anyOf(clashes, overlaps, overruns, disagrees));
              covered.next(covered.add(end.sub(first)));
              whole.next(whole.or(end.gate(isLast)));
              total.next(total.add(bytes.zeroExtend(sumBits)));
              sum.next(sum.add(old.apply(Portion::sum).zeroExtend(sumBits)));
              isUnchecked.next(isUnchecked.or(old.apply(Portion::isUnchecked)));
            });
    misfits = in.wire("misfits", clashes.or(total.gt(bundles.sizes().longestPayload())));
    completes = in.wire("completes", covered.eq(whole));
    checksumIsRight =
        in.delay("checksum_is_right", isUnchecked.or(FixedPipeline.fold(sum).all()))
            .comment("So it was a cycle ago.");
  }

  private static Function<Field, Signal> fieldsIn(Signal word, Bundle layout) {
    return wanted -> {
      int low =
          layout.fields().stream()
              .takeWhile(field -> !field.equals(wanted))
              .mapToInt(Field::bits)
              .sum();
      return word.slice(low + wanted.bits() - 1, low);
    };
  }
}
