package org.clockhand.rtl.ndn.payload;

import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Fetched;
import org.clockhand.rtl.ndn.link.Bundles.SlotWrite;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.unit.Storage;

/** The slots in one RAM. */
public final class RamPayloads extends Payloads {
  /** Verilator takes no deeper array, and no chip has such a RAM. */
  private static final long MOST_WORDS = 1 << 28;

  public RamPayloads(Bundles bundles) {
    super("payloads", bundles);
    Geometry sizes = bundles.sizes();
    header(
        "The slots, of %d beats each, in one RAM.".formatted(sizes.shape().slotBeats()),
        "a read's first beat comes after two cycles, and then one every cycle.",
        "no slot is read while it is written.");
    long words = (long) sizes.entries() * sizes.shape().slotBeats();
    if (words > MOST_WORDS) {
      throw new InputException(
          "The payloads need %d MiB, which is too much for one RAM. Use --payload axi, or lower --entries or --max-packet-bytes."
              .formatted(sizes.shape().payloadBytes(sizes.entries()) >> 20));
    }
    Ram slots =
        ram("slots", (int) words, sizes.dataBits(), ReadDuringWrite.UNDEFINED)
            .purpose(Storage.PAYLOADS);

    section("Write");
    writes.ready().set(true);
    slots.write(writes.valid(), writes.field(SlotWrite::address), writes.field(SlotWrite::data));
    written.set(
        delay("wrote_last", writes.valid().and(writes.field(SlotWrite::left).none()), 0)
            .comment("A Data's last beat was written."));
    writeFailed.set(false);

    StreamOf<Step> steps = readSteps(1);
    section("Read");
    Reg shows = reg("shows", 1, 0).comment("The RAM's output has not been taken.");
    steps.ready().set(fetched.stalled().not());
    when(steps.ready(), () -> shows.next(steps.valid()));
    fetched.valid().set(shows);
    fetched.field(Fetched::data).set(slots.read(steps.fire(), steps.field(Step::address)));
    fetched.field(Fetched::failed).set(false);
  }
}
