package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.hdl.block.RoundRobin;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Arrival;
import org.clockhand.rtl.ndn.link.Bundles.Parsed;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Sender;
import org.clockhand.rtl.ndn.link.Tap;
import org.clockhand.rtl.ndn.link.TapSharer;
import org.clockhand.rtl.ndn.link.TlvTypes;

/** The stage that parses: one {@link Parser}, or several in turn. */
public final class Parsers extends Component {
  private record Stamp(Field time, Field user) implements Bundle {}

  public final StreamOf<Arrival> frames;
  public final Tap tap;
  public final StreamOf<Parsed> packets;

  public Parsers(Bundles bundles) {
    super("parsers");
    Geometry sizes = bundles.sizes();
    header(
        "Has each frame parsed%s, and adds its time and its deadline."
            .formatted(sizes.isWide() ? " by the next of " + sizes.parsers() + " parsers" : ""),
        "a parser's. The packets keep their order.",
        "nothing.");
    frames = StreamOf.input(this, bundles.frames());
    tap = Tap.ofReader(this, sizes);
    packets = StreamOf.output(this, bundles.packets("packet"));

    section("Parse");
    Fork<Arrival> both = frames.fork(Fork.Pace.EAGER, "walk", "stamp");
    List<Parser> parsers = new ArrayList<>();
    for (StreamOf<Parser.Extent> frame :
        RoundRobin.deal(
            this, "dealt", both.get(0).map(Parser.Extent.of(frames.bundle())), sizes.parsers())) {
      Parser parser =
          instance(sizes.isWide() ? "parser_" + parsers.size() : "parser", new Parser(bundles));
      frame.to(parser.frames);
      parsers.add(parser);
    }
    StreamOf<Parsed> collected =
        RoundRobin.collect(this, "collected", parsers.stream().map(each -> each.packets).toList());
    StreamOf<Parsed> walked =
        sizes.isWide() ? collected.skidded("walked_skid").staged("walked") : collected;
    TapSharer.connect(this, parsers.stream().map(each -> each.tap).toList(), tap);

    section("Add what the parser has no use for");
    StreamOf<Stamp> arriving =
        both.get(1).map(new Stamp(frames.bundle().time(), frames.bundle().user()));
    StreamOf<Stamp> stamps =
        sizes.isWide() ? arriving.queue("stamps", sizes.queueDepth()) : arriving;
    Signal time = stamps.field(Stamp::time);
    StreamOf<Parsed> stamped =
        walked
            .join(stamps, TRUE)
            .map(packets.bundle())
            .with(Parsed::time, time)
            .with(Parsed::deadline, after(time, walked.field(Parsed::period)))
            .with(Parsed::user, stamps.field(Stamp::user));
    (sizes.isInNode() ? heedSender(stamped) : stamped).to(packets);
  }

  private StreamOf<Parsed> heedSender(StreamOf<Parsed> packet) {
    section("Heed the sender", "Interests count only from down, and Data only from elsewhere.");
    Signal sender = packet.field(Parsed::user);
    Signal sendsData = wire("sends_data", sender.is(Sender.UP).or(sender.is(Sender.PURGE)));
    Signal isData = packet.field(Parsed::isData);
    Signal counts = wire("counts", isData.eq(sendsData));
    return packet
        .with(Parsed::isInterest, packet.field(Parsed::isInterest).and(counts))
        .with(Parsed::isData, isData.and(counts))
        .with(Parsed::asks, packet.field(Parsed::asks).and(counts).andNot(sender.is(Sender.GROUP)))
        .with(
            Parsed::concernsWait,
            packet.field(Parsed::concernsWait).and(counts).andNot(sender.is(Sender.PURGE)));
  }

  /** Whether a frame with this first byte is worth parsing. */
  public static Signal mayStartWith(Signal octet) {
    return anyOf(
        octet.eq(Grammar.INTEREST),
        octet.eq(TlvTypes.DATA),
        octet.eq(TlvTypes.LP_PACKET),
        octet.ge(TlvTypes.LONG_NUMBER));
  }

  /** That period after this time, or the end of time. */
  private Signal after(Signal time, Signal period) {
    int bits = time.width();
    Signal sum =
        wire("period_end", time.zeroExtend(bits + 1).add(period.low(bits).zeroExtend(bits + 1)));
    Signal never = wire("never_ends", sum.bit(bits).or(period.bit(bits)));
    // No packet counts as in time once the wraps are all ones, so the low bits need not saturate.
    return concat(
        sum.slice(bits - 1, Integer.SIZE).or(never.repeat(Geometry.WRAP_BITS)),
        sum.low(Integer.SIZE));
  }
}
