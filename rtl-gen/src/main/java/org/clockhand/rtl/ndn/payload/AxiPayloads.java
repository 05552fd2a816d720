package org.clockhand.rtl.ndn.payload;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.List;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.RegisterStage;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.SkidBuffer;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Fifo;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Links;

/** The slots behind an AXI4 master. Each channel is a stream, with the signals that vary. */
public final class AxiPayloads extends Payloads {
  private static final int BURST_BITS = Sizes.addressBits(ContentStoreShape.BURST_BEATS);
  private static final int LENGTH_BITS = 8;

  public final Stream aw;
  public final Stream w;
  public final Stream b;
  public final Stream ar;
  public final Stream r;

  private final Geometry sizes;

  public AxiPayloads(Links links) {
    super("payloads", links);
    sizes = links.sizes();
    header(
        "The slots, of %d beats each, behind an AXI4 master. Bursts are aligned and have up to %d beats, so none crosses a 4 KB boundary."
            .formatted(sizes.shape().slotBeats(), ContentStoreShape.BURST_BEATS),
        "the memory's. Many bursts may be under way, and no output depends on an input of the same cycle.",
        "no slot is read while it is written. The memory is reset with this module.");
    Field data = Links.field("data", sizes.dataBits(), "Its bytes");
    Field response = Links.field("resp", 2, "0 unless it failed");
    aw = Streams.output(this, bursts("aw", "A write burst is offered"));
    w =
        Streams.output(
            this,
            Links.channel(
                "w",
                "A beat to write is offered",
                data,
                Links.field("last", 1, "It ends the burst")));
    b = Streams.input(this, Links.channel("b", "A write burst is done", response));
    ar = Streams.output(this, bursts("ar", "A read burst is offered"));
    r = Streams.input(this, Links.channel("r", "A beat that was read is offered", data, response));
    write();
    read();
  }

  private Channel bursts(String name, String offer) {
    return Links.channel(
        name,
        offer,
        Links.field("addr", sizes.shape().axiAddressBits(sizes.entries()), "Its first byte"),
        Links.field("len", LENGTH_BITS, "Its beats less one"));
  }

  private void write() {
    section(
        "Write",
        "A burst is announced only with its first beat. A memory that serves one burst at a time would otherwise wait for data that waits for a read.");
    Stream beats = SkidBuffer.after(this, "write_skid", writes);
    RegisterStage announced = instance("announced", new RegisterStage(aw.fields()));
    RegisterStage sent = instance("sent", new RegisterStage(w.fields()));
    Fifo open =
        instance("open_bursts", new Fifo(List.of(new Stream.Field("last", 1)), sizes.queueDepth()));
    Signal inBurst = beats.field("address").low(BURST_BITS);
    Signal left = beats.field("left");
    Signal begins = wire("begins_burst", inBurst.none());
    beats
        .ready()
        .set(sent.in.ready().and(begins.implies(announced.in.ready().and(open.in.ready()))));
    announced.in.valid().set(beats.fire().and(begins));
    describe(beats, announced.in);
    open.in.valid().set(announced.in.valid());
    open.in.field("last").set(fitsBurst(left));
    sent.in.valid().set(beats.fire());
    sent.in.data().set(beats.data());
    sent.in.field("last").set(inBurst.all().or(left.none()));
    announced.out.connectTo(aw);
    sent.out.connectTo(w);

    section("Gather the responses of each Data");
    b.ready().set(open.out.valid());
    open.out.ready().set(b.valid());
    written.set(
        delay("wrote_last", b.fire().and(open.out.field("last")), 0)
            .comment("Its last burst is done."));
    Reg failed = reg("failed", 1, 0).comment("One of its bursts failed.");
    failed.next(failed.andNot(written).or(b.fire().and(b.field("resp").any())));
    writeFailed.set(failed);
  }

  private void read() {
    Stream steps = readSteps(ContentStoreShape.BURST_BEATS);
    section("Read");
    ar.valid().set(steps.valid());
    steps.ready().set(ar.ready());
    describe(steps, ar);
    Stream beats = SkidBuffer.after(this, "read_skid", r);
    fetched.valid().set(beats.valid());
    beats.ready().set(fetched.ready());
    fetched.data().set(beats.data());
    fetched.field("failed").set(beats.field("resp").any());
  }

  /** The burst that starts at a stream's {@code address}, with {@code left} beats after that. */
  private void describe(Stream start, Stream burst) {
    Wire address = burst.field("addr");
    Signal left = start.field("left");
    address.set(
        concat(start.field("address"), zeros(sizes.laneBits())).zeroExtend(address.width()));
    burst
        .field("len")
        .set(
            fitsBurst(left).mux(left.resize(BURST_BITS), ones(BURST_BITS)).zeroExtend(LENGTH_BITS));
  }

  private static Signal fitsBurst(Signal left) {
    return left.width() <= BURST_BITS ? Signals.TRUE : left.high(left.width() - BURST_BITS).none();
  }
}
