package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * OPC's L2: each slot points at its object's previous chunk, or at the next free slot. Slots that
 * were never used are counted off, so nothing is linked after a reset.
 */
public final class ChunkChains extends Component {
  /** Chooses the chain that ends in {@link #lastSlot}, and puts {@link #at} there. */
  public final Wire open = input("open", 1);

  public final Wire lastSlot;

  /** Moves {@link #at} to the previous chunk. */
  public final Wire step = input("step", 1);

  public final Signal at;

  /** Frees the chain, whose first chunk {@link #at} must have reached. */
  public final Wire discard = input("discard", 1);

  public final Signal hasFree;

  /** Takes a free slot, or else {@link #victimSlot}; the next cycle adds it to the chain. */
  public final Wire take = input("take", 1);

  public final Wire victimSlot;

  /** What {@link #take} takes in this cycle. */
  public final Signal offered;

  /** In the cycle after a take from a victim: the slot that now ends the victim's chain. */
  public final Signal victimRest;

  public ChunkChains(int entries) {
    super("chains");
    comment("A singly linked chain of slots for each object, and one of the free slots.");
    int bits = addressBits(entries);
    lastSlot = input("last_slot", bits);
    victimSlot = input("victim_slot", bits);
    Ram previous = ram("previous", entries, bits, ReadDuringWrite.UNDEFINED).purpose(Storage.ORDER);

    Reg last = reg("last", bits);
    Reg stepped = reg("stepped", 1);
    when(open, () -> last.next(lastSlot));
    stepped.next(step);
    at = output("at", stepped.mux(previous.data(), last));

    Reg neverUsed = reg("never_used", addressBits(entries + 1L), 0);
    Reg listed = reg("any_listed", 1, 0);
    Reg firstFree = reg("first_free", bits, 0);
    Reg finalFree = reg("final_free", bits, 0);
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
}
