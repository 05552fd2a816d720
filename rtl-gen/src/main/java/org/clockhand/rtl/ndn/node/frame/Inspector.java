package org.clockhand.rtl.ndn.node.frame;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.split;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.node.frame.FixedPipeline.Timed;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.AddressSums;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Portion;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Report;
import org.clockhand.rtl.unit.Bits;

/** Finds out, as a frame goes by, whether it is to be taken as NDN. */
final class Inspector extends Component {
  /** The cycles from a beat at the port until its headers' fields are there. */
  private static final int DECODING = 2;

  /** Deeper than the pipeline of sums is long. */
  private static final int WAITING_FRAMES = 16;

  final StreamOf<Beat> in;
  final Wire tail;
  final Wire bypass;
  final Signal closes;
  final StreamOf<Report> reports;
  final Wire failsChecksum;

  /** The cycles from a frame's last beat to its report. */
  final int latency;

  private final Side side;
  private final NodeSizes sizes;
  private final Geometry beats;
  private final Reg index;

  Inspector(FrameBundles bundles, Side side) {
    super(side + "_inspector");
    this.side = side;
    sizes = bundles.sizes();
    beats = sizes.store();
    in = StreamOf.input(this, bundles.frames("in", "A beat enters the buffer"));
    tail = input("tail", sizes.placeBits() - beats.laneBits()).comment("Where it will lie there.");
    bypass = input("bypass", 1).comment("No frame is taken.");
    reports = StreamOf.output(this, bundles.reports(side));
    failsChecksum =
        output("fails_checksum", 1).comment("With a report: only a checksum stood in the way.");

    section("Count the beats", "A frame that is too long is reported early, so that it can leave.");
    in.ready().set(true);
    index = reg("index", Sizes.addressBits(sizes.frameBeats()), 0).comment("The next beat's.");
    Reg skipping = reg("skipping", 1, 0).comment("This frame has been closed.");
    Signal counts = wire("counts", in.valid().andNot(skipping));
    Signal isFinal = wire("is_final", in.field(Beat::last).or(index.eq(sizes.frameBeats() - 1)));
    when(counts, () -> index.next(index.add(1).gate(isFinal.not())));
    when(in.valid(), () -> skipping.next(skipping.or(isFinal).andNot(in.field(Beat::last))));
    closes = output("closes", counts.and(isFinal)).comment("A report is now under way.");

    Headers headers = new Headers(this, firstBytes(counts));
    Arrived beat = follow(counts, isFinal);
    latency = DECODING + check(headers, beat, judge(headers, beat));
    header(
        "Reads the headers of each frame from %s, checks its lengths and checksums, and reports whether it is taken as NDN."
            .formatted(side),
        latency + " cycles from the last beat, whatever comes after it.",
        "each report is taken at once.");
  }

  /** A beat, in the cycle in which the headers' fields are those up to it. */
  private record Arrived(
      Signal valid,
      Signal isFinal,
      Signal index,
      Signal data,
      Signal keep,
      Signal base,
      Signal frameBytes,
      Signal isSound) {}

  private Signal firstBytes(Signal counts) {
    section("Keep the first bytes");
    List<Signal> parts = new ArrayList<>();
    for (int from = 0; from < NodeShape.LONGEST_HEADERS; from += beats.lanes()) {
      int bits = Math.min(beats.lanes(), NodeShape.LONGEST_HEADERS - from) * Byte.SIZE;
      Reg part = reg("from_byte_" + from, bits, 0).comment("Those of one beat.");
      when(counts.and(index.eq(parts.size())), () -> part.next(in.field(Beat::data).low(bits)));
      parts.add(part);
    }
    return wire("first_bytes", Protocols.swapped(fromBits(parts)));
  }

  private Arrived follow(Signal counts, Signal isFinal) {
    section("Measure the frame");
    var line = new FixedPipeline(this);
    Signal keep = in.field(Beat::keep);
    Reg base = reg("base", tail.width()).comment("Where the frame starts.");
    Reg wasFull = reg("was_full", 1).comment("Every beat of it so far was full.");
    Signal followsFull = wire("follows_full", index.none().or(wasFull));
    when(counts, () -> wasFull.next(followsFull.and(keep.all())));
    when(counts.and(index.none()), () -> base.next(tail));
    Signal hasGap = wire("has_gap", keep.shiftRight(1).andNot(keep).any());
    Signal isSound =
        allOf(in.field(Beat::last), followsFull, anyOf(hasGap, in.field(Beat::user), bypass).not());

    Timed lanes = line.register("keep_1", new Timed(keep, 0));
    Timed number = line.register("index_1", new Timed(index, 0));
    Signal filled =
        concat(
            lanes.value().all(),
            Bits.firstIndex("gap", lanes.value().not()).gate(lanes.value().all().not()));
    int bits = NodeSizes.LENGTH_BITS + 1;
    Signal bytes =
        concat(number.value(), zeros(beats.laneBits()))
            .zeroExtend(bits)
            .add(filled.zeroExtend(bits));
    return new Arrived(
        line.pulseAt(DECODING, "counts", counts),
        line.at(DECODING, "is_final", new Timed(isFinal, 0)),
        line.at(DECODING, "index", number),
        line.at(DECODING, "data", new Timed(in.field(Beat::data), 0)),
        line.at(DECODING, "keep", lanes),
        line.at(DECODING, "base", new Timed(base, 1)),
        line.at(DECODING, "frame_bytes", new Timed(bytes, 1)),
        line.at(DECODING, "is_sound", new Timed(isSound, 0)));
  }

  /** The report as it would be if all checksums were right, but with none of the sums. */
  private StreamOf<Report> judge(Headers headers, Arrived beat) {
    section("Apply the rules", "The result then waits in a queue for the checksums.");
    Signal end = wire("payload_end", headers.isBare.mux(beat.frameBytes(), headers.end));
    Signal bytes = wire("payload_bytes", end.sub(headers.start));
    Signal fits =
        wire(
            "fits",
            allOf(
                beat.frameBytes().le(sizes.longestFrame()),
                end.le(beat.frameBytes()),
                end.gt(headers.start),
                bytes.le(sizes.longestPayload())));
    int port = sizes.shape().udpPort();
    Signal hasPort =
        wire("has_port", headers.sourcePort().eq(port).or(headers.destinationPort().eq(port)));
    Signal offset = wire("fragment_offset", headers.fragmentOffset());
    Signal isLast = headers.hasMoreFragments().not();
    Signal isWhole = wire("is_whole", isLast.and(offset.none()));
    int bits = NodeSizes.LENGTH_BITS;
    Signal beyond =
        wire("beyond", offset.zeroExtend(bits + 1).add(headers.carried.zeroExtend(bits + 1)));
    int longest = sizes.longestPayload() + Protocols.UDP_BYTES;
    Signal told = headers.udpLength();
    Signal isGoodFragment =
        side == Side.DOWN
            ? FALSE
            : allOf(
                beyond.le(longest),
                isLast.or(headers.carried.low(3).none()),
                offset.any().or(allOf(hasPort, told.gt(Protocols.UDP_BYTES), told.le(longest))));
    Signal isDatagram = isWhole.mux(hasPort.and(told.eq(headers.carried)), isGoodFragment);
    Signal isNdn = wire("is_ndn", headers.isBare.or(headers.isUdp.and(isDatagram)));

    Signal place =
        concat(beat.base(), zeros(beats.laneBits())).add(headers.start.resize(sizes.placeBits()));
    Report report = reports.bundle();
    return Pulses.of(this, "judged", beat.valid().and(beat.isFinal()), withoutSums(report))
        .with(Report::isTaken, allOf(beat.isSound(), fits, isNdn))
        .with(Report::isGroup, headers.isGroup())
        .with(Report::place, place)
        .with(Report::start, headers.start.low(bits))
        .with(Report::bytes, bytes.resize(report.bytes().bits()))
        .with(each -> each.addresses().destinationMac(), headers.macs.high(48))
        .with(each -> each.addresses().sourceMac(), headers.macs.low(48))
        .with(each -> each.addresses().isTagged(), headers.isTagged)
        .with(each -> each.addresses().tag(), headers.tag)
        .with(each -> each.addresses().isIp4(), headers.isIp4)
        .with(each -> each.addresses().isIp6(), headers.isIp6)
        .with(each -> each.addresses().sourceIp(), headers.hosts.high(128))
        .with(each -> each.addresses().destinationIp(), headers.hosts.low(128))
        .with(each -> each.addresses().sourcePort(), headers.sourcePort().gate(isWhole))
        .with(each -> each.addresses().destinationPort(), headers.destinationPort().gate(isWhole))
        .with(Report::isIpFragment, isWhole.not())
        .with(Report::identification, headers.identification())
        .with(each -> each.portion().first(), offset)
        .with(each -> each.portion().end(), beyond.low(bits))
        .with(each -> each.portion().isLast(), isLast)
        .with(each -> each.portion().told(), offset.none().mux(told, beyond.low(bits).gate(isLast)))
        .with(each -> each.portion().isUnchecked(), offset.none().and(headers.udpChecksum().none()))
        .queue(side + "_unchecked", WAITING_FRAMES);
  }

  private static Report withoutSums(Report all) {
    Field none = FrameBundles.PORTION.sum().onlyIf(false);
    Portion part = all.portion();
    return new Report(
        all.isTaken(),
        all.isGroup(),
        all.place(),
        all.start(),
        all.bytes(),
        all.addresses(),
        new AddressSums(none, none),
        all.isIpFragment(),
        all.identification(),
        new Portion(
            part.first(), part.end(), part.isLast(), part.told(), none, part.isUnchecked()));
  }

  /** Returns the cycles that it takes. */
  private int check(Headers headers, Arrived beat, StreamOf<Report> judged) {
    section("Add up the checksums");
    var line = new FixedPipeline(this);
    Signal wanted =
        wire(
            "payload_lanes",
            allOf(
                beat.keep(),
                lanesFrom(headers.start, beat.index()),
                lanesFrom(headers.end, beat.index()).gate(headers.isBare.not()).not()));
    List<Signal> bytes = split(beat.data(), Byte.SIZE);
    Signal masked =
        fromBits(
            IntStream.range(0, bytes.size())
                .mapToObj(i -> bytes.get(i).gate(wanted.bit(i)))
                .toList());
    Timed payload =
        line.ofFrame(
            "payload_sum",
            line.register("payload", new Timed(masked, 0)),
            beat.valid(),
            beat.isFinal());
    Timed hosts = line.sum("hosts_sum", FixedPipeline.words(headers.hosts));
    Timed flow =
        line.sum(
            "flow_sum", hosts, line.sum("ports_sum", FixedPipeline.words(headers.udp.high(32))));
    Timed ip4 =
        line.sum("ip4_sum", hosts, line.sum("ip4_fields_sum", FixedPipeline.words(headers.ip4)));
    Signal length = headers.udpLength();
    Timed fields =
        line.sum(
            "udp_fields_sum",
            FixedPipeline.words(
                length, length, headers.udpChecksum(), Protocols.word(Protocols.UDP)));
    Timed udp = line.sum("udp_header_sum", flow, fields);
    Signal isFirst =
        line.at(udp.cycle(), "is_first", new Timed(headers.fragmentOffset().none(), 0));
    Timed total =
        line.folded("folded_total", line.sum("total", payload, udp.map(sum -> sum.gate(isFirst))));

    section("Report");
    int last = total.cycle();
    Signal isFragment = judged.fieldOrZero(Report::isIpFragment);
    Signal hasChecksum = line.at(last, "has_checksum", new Timed(headers.udpChecksum().any(), 0));
    Signal isIp4 = judged.field(each -> each.addresses().isIp4());
    Signal isIp6 = judged.field(each -> each.addresses().isIp6());
    Signal ipIsRight =
        line.at(last, "ip4_is_right", line.folded("folded_ip4", ip4).map(Signal::all));
    Signal udpIsRight = wire("udp_is_right", hasChecksum.mux(total.value().all(), isIp4));
    Signal areRight =
        wire(
            "are_right",
            isIp4.mux(ipIsRight.and(isFragment.or(udpIsRight)), isIp6.implies(udpIsRight)));
    Signal isDue = line.pulseAt(last, "closed", beat.valid().and(beat.isFinal()));
    Signal wouldBeTaken = judged.field(Report::isTaken);
    Signal ownSum = line.at(last, "own_sum", line.folded("folded_payload", payload));
    judged
        .haltWhen(isDue.not())
        .map(reports.bundle())
        .with(Report::isTaken, wouldBeTaken.and(areRight))
        .with(
            each -> each.sums().hostSum(),
            line.at(last, "host_sum", line.folded("folded_hosts", hosts)))
        .with(
            each -> each.sums().flowSum(),
            line.at(last, "flow_sum", line.folded("folded_flow", flow)))
        .with(each -> each.portion().sum(), isFragment.mux(total.value(), ownSum))
        .to(reports);
    failsChecksum.set(allOf(isDue, wouldBeTaken, areRight.not()));
    assertThat("report_is_on_time", isDue.eq(reports.fire()));
    return last;
  }

  /** The lanes of this beat that lie at or after an offset in the frame. */
  private Signal lanesFrom(Signal offset, Signal beat) {
    Signal first = beats.beatOf(offset);
    Signal own = beat.zeroExtend(first.width());
    return Bits.from(beats.laneOf(offset), beats.lanes())
        .gate(own.eq(first))
        .or(own.gt(first).repeat(beats.lanes()));
  }
}
