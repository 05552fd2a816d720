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

/**
 * OPC's L2: each slot points at its object's previous chunk, or at the next free slot. Slots that
 * were never used are counted off, so nothing is linked after a reset.
 */
final class ChunkChains extends Component {
  /** Chooses the chain that ends in {@link #lastSlot}, and puts {@link #at} there. */
  final Wire open = input("open", 1);

  final Wire lastSlot;

  /** Moves {@link #at} to the previous chunk. */
  final Wire step = input("step", 1);

  final Signal at;

  /** Frees the chain, whose first chunk {@link #at} must have reached. */
  final Wire discard = input("discard", 1);

  final Signal hasFree;

  /** Takes a free slot, or else {@link #victimSlot}; the next cycle adds it to the chain. */
  final Wire take = input("take", 1);

  final Wire victimSlot;

  /** What {@link #take} takes in this cycle. */
  final Signal offered;

  /** In the cycle after a take from a victim: the slot that now ends the victim's chain. */
  final Signal victimRest;

  final Ram previous;
  private final Reg neverUsed;
  private final Reg listed = reg("any_listed", 1, 0);
  private final Reg firstFree;
  private final Reg finalFree;

  ChunkChains(int entries) {
    super("chains");
    comment("A singly linked chain of slots for each object, and one of the free slots.");
    int bits = addressBits(entries);
    lastSlot = input("last_slot", bits);
    victimSlot = input("victim_slot", bits);
    previous = ram("previous", entries, bits, ReadDuringWrite.UNDEFINED).purpose(Storage.ORDER);

    Reg last = reg("last", bits);
    Reg stepped = reg("stepped", 1);
    when(open, () -> last.next(lastSlot));
    stepped.next(step);
    at = output("at", stepped.mux(previous.data(), last));

    neverUsed = reg("never_used", addressBits(entries + 1L), 0);
    firstFree = reg("first_free", bits, 0);
    finalFree = reg("final_free", bits, 0);
    Signal hasUnused = wire("has_unused", neverUsed.ne(entries));
    hasFree = output("has_free", listed.or(hasUnused));
    offered =
        output("offered", listed.mux(firstFree, hasUnused.mux(neverUsed.low(bits), victimSlot)));

    Signal linking = delay("linking", take, 0);
    Signal taken = delay("taken", offered);
    previous.read(step.or(take), take.mux(offered, at));
    previous.write(discard.or(linking), linking.mux(taken, at), linking.mux(last, firstFree));
    victimRest = output("victim_rest", previous.data());

    when(
        discard,
        () -> {
          firstFree.next(last);
          listed.next(true);
          when(listed.not(), () -> finalFree.next(at));
        });
    when(take.and(hasUnused).andNot(listed), () -> neverUsed.next(neverUsed.add(1)));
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
