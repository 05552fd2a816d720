package org.clockhand.rtl.policy.chunk;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.ones;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.rtl.unit.Walk;

/** OPC's L2. */
final class ChunkChains extends Component {
  final Wire open = input("open", 1).comment("Starts a walk at last_slot.");

  final Wire lastSlot;

  final Wire step = input("step", 1).comment("Moves the walk to the previous chunk.");

  final Signal at;

  final Wire discard =
      input("discard", 1).comment("Frees the chain, whose first chunk the walk has reached.");

  final Signal hasFree;

  final Wire take = input("take", 1).comment("Takes the offered slot, and adds it to the chain.");

  final Wire victimSlot;

  final Signal offered;

  final Signal victimRest;

  final Ram previous;
  private final Reg neverUsed;
  private final Reg listed =
      reg("any_listed", 1, 0).comment("The chain of free slots is not empty.");
  private final Reg firstFree;
  private final Reg finalFree;

  ChunkChains(int entries) {
    super("chains");
    header(
        "OPC's L2: each slot points at its object's previous chunk, or at the next free slot. Slots that were never used are counted off, so nothing is linked after a reset.",
        "the output at shows the result of an open or a step in the next cycle. A take lasts two cycles.",
        "one of open, step, discard and take at a time, and none in the cycle after a take. Steps follow an open without a gap, and so does a discard.");
    int bits = addressBits(entries);
    lastSlot = input("last_slot", bits).comment("With open: the slot of an object's last chunk.");
    victimSlot =
        input("victim_slot", bits).comment("With take: the slot to steal if none is free.");
    previous = ram("previous", entries, bits, ReadDuringWrite.UNDEFINED).purpose(Storage.ORDER);
    previous.comment("The next slot of each slot's chain.");
    section("Walk a chain", "It goes from the last chunk to the first, a link a cycle.");

    Reg last = reg("last", bits).comment("The last slot of the open chain.");
    Reg stepped = reg("stepped", 1).comment("The last cycle was a step.");
    when(open, () -> last.next(lastSlot));
    stepped.next(step);
    at =
        output("at", stepped.mux(previous.data(), last))
            .comment("The slot that the walk has reached.");

    section(
        "Take a slot",
        "A freed slot goes first, then one that was never used, then the victim's. The next cycle links it to the open chain.");
    neverUsed =
        reg("never_used", addressBits(entries + 1L), 0)
            .comment("The first slot that has never been used.");
    firstFree = reg("first_free", bits, 0).comment("The start of the chain of free slots.");
    finalFree = reg("final_free", bits, 0).comment("The end of the chain of free slots.");
    Signal hasUnused = wire("has_unused", neverUsed.ne(entries));
    hasFree = output("has_free", listed.or(hasUnused)).comment("A take would steal no slot.");
    offered =
        output("offered", listed.mux(firstFree, hasUnused.mux(neverUsed.low(bits), victimSlot)))
            .comment("The slot that a take gets in this cycle.");

    Signal linking = delay("linking", take, 0).comment("The last cycle was a take.");
    Signal taken = delay("taken", offered).comment("The slot that it got.");
    previous.read(step.or(take), take.mux(offered, at));
    previous.write(discard.or(linking), linking.mux(taken, at), linking.mux(last, firstFree));
    when(take.and(hasUnused).andNot(listed), () -> neverUsed.next(neverUsed.add(1)));
    victimRest =
        output("victim_rest", previous.data())
            .comment("In the cycle after a steal: the slot that now ends the victim's chain.");

    section(
        "Keep the free slots",
        "A discarded chain is put before the free ones whole, by one write to its first chunk's link.");
    when(
        discard,
        () -> {
          firstFree.next(last);
          listed.next(true);
          when(listed.not(), () -> finalFree.next(at));
        });

    note("The slot that was taken was the first free one.");
    when(
        linking.and(listed),
        () -> {
          firstFree.next(previous.data());
          listed.next(firstFree.ne(finalFree));
        });
  }

  /** For proofs: each slot is in an object's chain, or in the free one, or has never been used. */
  Signal freesAllBut(Walk used) {
    Signal touched = ones(previous.depth()).shiftLeft(neverUsed).not();
    Signal rest = touched.andNot(used.met());
    Walk free = Walk.between(firstFree, finalFree, countOnes(rest), previous);
    return allOf(
        used.plus(free).covers(touched), listed.eq(rest.any()), neverUsed.le(previous.depth()));
  }
}
