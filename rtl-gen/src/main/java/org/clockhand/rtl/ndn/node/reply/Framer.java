package org.clockhand.rtl.ndn.node.reply;

import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Answer;

/** Makes Ethernet frames of the content store's replies. */
public final class Framer extends Component {
  public final StreamOf<Answer> answers;
  public final StreamOf<Beat> replies;
  public final Wire key;
  public final Wire takesFrame;
  public final Wire now;
  public final StreamOf<Beat> frames;

  public Framer(ReplyBundles bundles) {
    super("framer");
    header(
        "Makes Ethernet frames of each reply, in the name of whoever the Interest was sent to.",
        "a frame starts to leave about twenty cycles after the last of its bytes came.",
        "answers and replies come in the same order.");
    answers = StreamOf.input(this, bundles.answers());
    replies =
        StreamOf.input(
            this, bundles.frames().store().beats("reply", "A beat of a reply is offered"));
    key = port(Pin.input(ContentStorePorts.HASH_KEY));
    takesFrame = input("takes_frame", 1).comment("The node takes a frame as NDN.");
    now = input("now_ms", Integer.SIZE).comment("When that ended.");
    frames =
        StreamOf.output(this, bundles.frames().frames("frame", "A beat of a reply is offered"));

    section("Plan the frames");
    SequenceNumbers sequence = instance("numbers", new SequenceNumbers());
    sequence.key.set(key);
    sequence.starts.set(takesFrame);
    sequence.now.set(now);
    Fork<Answer> both = answers.fork(Fork.Pace.TOGETHER, "to_plan", "to_address");
    Planner planner = instance("planner", new Planner(bundles));
    both.get(0)
        .map(planner.in.bundle())
        .queue("outlines", ReplyBundles.FRAMES_AHEAD)
        .to(planner.in);
    sequence.numbers.to(planner.numbers);

    section("Work out their checksums");
    Sealer sealer = instance("sealer", new Sealer(bundles));
    planner.out.to(sealer.plans);
    replies.staged("reply_beat").to(sealer.replies);

    section("Put them together");
    Composer composer = instance("composer", new Composer(bundles));
    both.get(1)
        .map(FrameBundles.ADDRESSES)
        .queue("addressees", ReplyBundles.FRAMES_AHEAD)
        .to(composer.askers);
    sealer.sealed.staged("sealed_frame").to(composer.sealed);
    sealer.bodies.to(composer.bodies);
    composer.frames.to(frames);
  }
}
