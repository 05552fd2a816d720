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

  /** One burst is gathered while the one before it is written. */
  private static final int GATHERED_BEATS = 2 * ContentStoreShape.BURST_BEATS;

  /** Reads keep their full rate from a memory that is nearly so many cycles late. */
  private static final int MOST_READ_AHEAD = 2_048;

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
        "The slots, of %d beats each, behind an AXI4 master. Bursts are aligned and have up to %d beats, so none crosses a 4 KB boundary. A burst, once begun, waits for nothing but the memory."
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

  private Channel<?> bursts(String name, String offer) {
    return Links.channel(
        name,
        offer,
        Links.field("addr", sizes.shape().axiAddressBits(sizes.entries()), "Its first byte"),
        Links.field("len", LENGTH_BITS, "Its beats less one"));
  }

  private void write() {
    section(
        "Gather each burst to write",
        "Its beats come only as fast as their frame passes, and whoever takes that frame may need the memory first. So no part of a burst is offered until all of it is here.");
    Stream beats = SkidBuffer.after(this, "write_skid", writes);
    Fifo gathered = instance("gathered", new Fifo(w.fields(), GATHERED_BEATS));
    RegisterStage announced = instance("announced", new RegisterStage(aw.fields()));
    Fifo open =
        instance("open_bursts", new Fifo(List.of(new Stream.Field("last", 1)), sizes.queueDepth()));
    Signal address = beats.field("address");
    Signal inBurst = address.low(BURST_BITS);
    Signal endsData = wire("ends_data", beats.field("left").none());
    Signal endsBurst = wire("ends_burst", inBurst.all().or(endsData));
    beats
        .ready()
        .set(gathered.in.ready().and(endsBurst.implies(announced.in.ready().and(open.in.ready()))));
    gathered.in.valid().set(beats.fire());
    gathered.in.data().set(beats.data());
    gathered.in.field("last").set(endsBurst);
    Signal completes = wire("completes_burst", beats.fire().and(endsBurst));
    announced.in.valid().set(completes);
    describe(announced.in, address.xor(inBurst.zeroExtend(address.width())), inBurst);
    open.in.valid().set(completes);
    open.in.field("last").set(endsData);

    section("Write those that are whole");
    announced.out.connectTo(aw);
    Reg whole =
        reg("whole_bursts", Sizes.addressBits(GATHERED_BEATS + 1), 0)
            .comment("Those whose last beat is in the queue.");
    Signal sent = wire("sent_burst", w.fire().and(w.field("last")));
    when(completes.ne(sent), () -> whole.next(sent.mux(whole.sub(1), whole.add(1))));
    Signal mayWrite = wire("may_write", whole.any());
    w.valid().set(gathered.out.valid().and(mayWrite));
    gathered.out.ready().set(w.ready().and(mayWrite));
    Links.copy(gathered.out, w, "data", "last");

    section("Gather the responses of each Data");
    b.ready().set(true);
    open.out.ready().set(b.valid());
    assertThat("response_is_awaited", b.valid().implies(open.out.valid()));
    written.set(
        delay("wrote_last", b.valid().and(open.out.field("last")), 0)
            .comment("Its last burst is done."));
    Reg failed = reg("failed", 1, 0).comment("One of its bursts failed.");
    failed.next(failed.andNot(written).or(b.valid().and(b.field("resp").any())));
    writeFailed.set(failed);
  }

  private void read() {
    Stream steps = readSteps(ContentStoreShape.BURST_BEATS);
    section(
        "Ask for a burst once it has room",
        "Whoever takes the replies may need the memory first, so a beat that was read must never wait for them.");
    int depth = Math.max(GATHERED_BEATS, Math.min(MOST_READ_AHEAD, sizes.bufferBeats()));
    Reg room =
        reg("read_room", Sizes.addressBits(depth + 1), depth)
            .comment("The words of the queue that are neither filled nor promised to a burst.");
    Signal mayRead = wire("may_read", room.high(room.width() - BURST_BITS).any());
    ar.valid().set(steps.valid().and(mayRead));
    steps.ready().set(ar.ready().and(mayRead));
    Signal left = steps.field("left");
    Signal lastBeat =
        wire("last_read_beat", fitsBurst(left).mux(left.resize(BURST_BITS), ones(BURST_BITS)));
    describe(ar, steps.field("address"), lastBeat);
    Signal freed = delay("freed", fetched.fire(), 0).comment("A beat has left the queue.");
    Signal regained = wire("regained", room.add(freed.zeroExtend(room.width())));
    room.next(ar.fire().mux(regained.sub(lastBeat.zeroExtend(room.width())).sub(1), regained));

    section("Queue the beats that are read");
    Fifo arrived = instance("read_ahead", new Fifo(fetched.fields(), depth));
    r.ready().set(arrived.in.ready());
    assertThat("read_beat_has_room", r.stalled().not());
    arrived.in.valid().set(r.valid());
    arrived.in.data().set(r.data());
    arrived.in.field("failed").set(r.field("resp").any());
    arrived.out.connectTo(fetched);
  }

  private void describe(Stream burst, Signal firstAddress, Signal lastBeat) {
    Wire address = burst.field("addr");
    address.set(concat(firstAddress, zeros(sizes.laneBits())).zeroExtend(address.width()));
    burst.field("len").set(lastBeat.zeroExtend(LENGTH_BITS));
  }

  private static Signal fitsBurst(Signal left) {
    return left.width() <= BURST_BITS ? Signals.TRUE : left.high(left.width() - BURST_BITS).none();
  }
}
