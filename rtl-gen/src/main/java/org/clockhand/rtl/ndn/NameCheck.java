package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Packed;
import org.clockhand.rtl.ndn.link.Bundles.Piece;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Packer;
import org.clockhand.rtl.unit.Bits;

/** Compares an Interest's name with that of a Data, as the Data's beats go by. */
final class NameCheck {
  /** The Data's next beat may go by: it has none of the name, or the Interest's part is here. */
  final Signal lets;

  /** From the cycle after a beat on: the names have differed so far. */
  final Signal differs;

  /** For the owner to feed with the Interest's name. */
  final StreamOf<Piece> name;

  /**
   * @param offset of the name in the slot, with {@code starts}
   * @param offered whether a beat of the Data could go by, if it were let
   */
  NameCheck(
      Component in, Bundles bundles, Signal starts, Signal offset, Signal beat, Signal offered) {
    Geometry sizes = bundles.sizes();
    in.section(
        "Compare the names",
        "The Interest's is shifted to the lanes in which the Data's lies. Equal hashes prove nothing, so every byte counts.");
    Packer packer = in.instance("name_packer", new Packer(bundles));
    packer.restart.set(starts);
    packer.lead.set(sizes.laneOf(offset));
    name = packer.in;
    StreamOf<Packed> wanted = packer.out.staged("wanted");

    Reg before =
        in.reg("beats_before", offset.width() - sizes.laneBits())
            .comment("The Data's beats until its name starts.");
    Reg compares = in.reg("compares", 1).comment("Its next beat has some of the name.");
    Reg lanes =
        in.reg("name_lanes", sizes.lanes())
            .comment("The lanes of that beat from the name's start on.");
    lets = in.wire("lets", compares.implies(wanted.valid()));
    wanted.ready().set(offered.and(compares));
    in.when(
            starts,
            () -> {
              before.next(sizes.beatOf(offset));
              compares.next(sizes.beatOf(offset).none());
              lanes.next(Bits.from(sizes.laneOf(offset), sizes.lanes()));
            })
        .elseWhen(
            wanted.fire(),
            () -> {
              compares.next(wanted.field(Packed::last).not());
              lanes.next(ones(sizes.lanes()));
            })
        .elseWhen(
            offered.and(before.any()),
            () -> {
              before.next(before.sub(1));
              compares.next(before.eq(1));
            });

    List<Signal> theirs = split(beat, Byte.SIZE);
    List<Signal> ours = split(wanted.field(Packed::data), Byte.SIZE);
    Signal unequal =
        in.wire(
            "unequal",
            fromBits(
                IntStream.range(0, sizes.lanes())
                    .mapToObj(i -> ours.get(i).ne(theirs.get(i)))
                    .toList()));
    Signal counted =
        in.wire(
            "counted",
            lanes.and(sizes.lanesThrough(wanted.field(Packed::through))).gate(wanted.fire()));
    Signal wrong =
        in.delay("wrong_lanes", unequal.and(counted))
            .comment("Those in which the last beat differed.");
    Reg differed = in.reg("differed", 1).comment("An earlier beat did.");
    differs = in.wire("differs", differed.or(wrong.any()));
    differed.next(differs.andNot(starts));
  }
}
