package org.clockhand.rtl.ndn.node;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.ndn.link.Bundles.Fate;
import org.clockhand.rtl.ndn.link.Sender;
import org.clockhand.rtl.ndn.node.frame.CopyPort;
import org.clockhand.rtl.ndn.node.frame.ExtentReader;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Extent;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Inspected;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Report;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Slice;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Addressee;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Answer;

/** Gives the content store the packets from down, and drops the frames of those that it answers. */
final class InterestFilter extends Component {
  private record Verdict(Field isAnswered) implements Bundle {}

  final StreamOf<Report> reports;
  final CopyPort copy;
  final StreamOf<Slice> slices;
  final StreamOf<Fate> fates;
  final StreamOf<Answer> answers;
  final StreamOf<Inspected> beats;
  final StreamOf<Beat> passed;

  InterestFilter(FrameBundles bundles) {
    super("interest_filter");
    header(
        "Reads the payload of each frame from down that was taken, for the content store. The frame waits for its packet's fate, and then passes unless it is answered.",
        "four cycles from a report to its first slice, and four from a fate to its frame.",
        "no more frames are reported than the buffer holds, so each queue has room for all.");
    reports = StreamOf.input(this, bundles.reports(Side.DOWN));
    copy = CopyPort.ofReader(this, bundles.sizes());
    slices = StreamOf.output(this, bundles.slices("packet"));
    fates = StreamOf.input(this, bundles.store().fates());
    answers = StreamOf.output(this, new ReplyBundles(bundles).answers());
    beats = StreamOf.input(this, bundles.inspected().named("in"));
    passed = StreamOf.output(this, bundles.frames("pass", "A beat passes"));
    int depth = bundles.sizes().frames(Side.DOWN);

    section("Note where the payload is, and who asks");
    Fork<Report> both = reports.fork(Fork.Pace.TOGETHER, "to_read", "to_remember");
    Signal sender =
        reports
            .field(Report::isGroup)
            .mux(constant(Sender.GROUP, Sender.BITS), constant(Sender.DOWN, Sender.BITS));
    StreamOf<Extent> payloads =
        both.get(0)
            .map(bundles.extent(bundles.sizes().placeBits(), 0))
            .with(Extent::endsPacket, TRUE)
            .with(each -> each.purpose().sender(), sender)
            .with(each -> each.purpose().isNothing(), FALSE)
            .queue("payloads_to_read", depth);
    StreamOf<Addressee> askers = both.get(1).map(ReplyBundles.ADDRESSEE).queue("askers", depth);
    new ExtentReader(this, "interest", bundles, payloads, copy::read).slices.to(slices);

    section("Have those that hit answered");
    StreamOf<Fate> fate = fates.queue("fates", depth);
    Signal isAnswered = fate.field(Fate::isAnswered);
    Fork<Addressee> decided =
        askers.join(fate, TRUE).fork(Fork.Pace.TOGETHER, "to_answer", "to_filter");
    decided
        .get(0)
        .keepIf(isAnswered)
        .map(answers.bundle())
        .with(Answer::tokenBytes, fate.field(each -> each.reply().tokenBytes()))
        .with(Answer::dataBytes, fate.field(each -> each.reply().dataBytes()))
        .to(answers);
    StreamOf<Verdict> verdicts =
        decided
            .get(1)
            .map(new Verdict(fate.bundle().isAnswered()))
            .with(Verdict::isAnswered, isAnswered)
            .queue("frame_verdicts", depth);

    section("Pass the others");
    Signal isTaken = beats.field(Inspected::isTaken);
    beats
        .haltWhen(isTaken.andNot(verdicts.valid()))
        .keepIf(isTaken.and(verdicts.field(Verdict::isAnswered)).not())
        .map(passed.bundle())
        .to(passed);
    verdicts.ready().set(allOf(beats.fire(), isTaken, beats.field(each -> each.beat().last())));
  }
}
