package org.clockhand.rtl.ndn.slot;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;

import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Parsed;

/** What is known of each slot's Data, beside its bytes. */
public abstract sealed class SlotRecords extends Component permits RamRecords, AxiRecords {
  public record Facts(
      Field staleAt, Field nameBytes, Field nameOffset, Field bytes, Field lane, Field flushes)
      implements Bundle {}

  public record Access(Field stores, Field slot, Facts facts) implements Bundle {}

  public record Recalled(Facts facts, Field spoiled) implements Bundle {}

  /** A write must be taken before its Data is sent to the payloads. */
  public final StreamOf<Access> accesses;

  public final StreamOf<Recalled> recalled;
  public final Wire written;
  public final Wire writeFailed;

  SlotRecords(Bundles bundles) {
    super("slot_records");
    accesses = StreamOf.input(this, accesses(bundles));
    recalled = StreamOf.output(this, recalled(bundles));
    written =
        input("written", 1).comment("The oldest Data that was to be stored has been written.");
    writeFailed = input("write_failed", 1).comment("That failed.");
  }

  public static Channel<Access> accesses(Bundles bundles) {
    return Channel.of(
        "access",
        "A slot's record is to be read or written",
        new Access(
            flag("stores", "A Data is about to be stored there, and these are its facts"),
            bits("slot", Sizes.addressBits(bundles.sizes().entries()), "The packet's slot"),
            facts(bundles)));
  }

  public static Channel<Recalled> recalled(Bundles bundles) {
    return Channel.of(
        "recalled",
        "The oldest read has its record",
        new Recalled(facts(bundles), flag("spoiled", "A memory has failed to keep the slot")));
  }

  private static Facts facts(Bundles bundles) {
    Parsed data = bundles.packets("data").bundle();
    return new Facts(
        data.deadline(),
        data.nameBytes(),
        data.nameOffset(),
        data.bytes(),
        bundles.candidates().bundle().lane(),
        bundles.flushes());
  }

  /** Lists each write in {@code pending}, and holds a read back while its slot is listed. */
  final StreamOf<Access> inOrder(PendingWrites pending) {
    Signal stores = accesses.field(Access::stores);
    pending.slot.set(accesses.field(Access::slot));
    pending.adds.set(accesses.fire().and(stores));
    Signal lookedUp =
        delay("looked_up", accesses.stalled(), 0).comment("The list has seen this slot.");
    Signal mayGo = wire("may_go", stores.mux(pending.hasRoom, lookedUp.andNot(pending.busy)));
    return accesses.haltWhen(mayGo.not());
  }
}
