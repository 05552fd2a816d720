package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.Optional;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Action;
import org.clockhand.rtl.ndn.link.Bundles.Buffered;
import org.clockhand.rtl.ndn.link.Bundles.Fate;
import org.clockhand.rtl.ndn.link.Bundles.Job;
import org.clockhand.rtl.ndn.link.Bundles.ReadVerdict;
import org.clockhand.rtl.ndn.link.Bundles.SlotWrite;
import org.clockhand.rtl.ndn.link.Geometry;

/** Takes each frame out of the input buffer, and does its job. */
final class Forwarder extends Component {
  private record Plan(
      Field stores, Field firstBeat, Field address, Field lastBeat, Field drops, Field isOther)
      implements Bundle {
    static Plan of(Job job, Geometry sizes) {
      return new Plan(
          Field.flag("stores", "Its Data is written"),
          job.firstBeat(),
          job.address(),
          job.lastBeat(),
          Field.flag("drops", "It was answered"),
          Field.flag("is_other", "It is neither an Interest nor a Data").onlyIf(!sizes.isInNode()));
    }
  }

  final StreamOf<Job> jobs;
  final StreamOf<ReadVerdict> verdicts;
  final StreamOf<Buffered> beats;
  final StreamOf<Beat> passed;
  final StreamOf<SlotWrite> writes;

  /** In a node, which must take each at once. */
  final Optional<StreamOf<Fate>> fates;

  final CountedEvents events = new CountedEvents(this);

  Forwarder(Bundles bundles) {
    super("forwarder");
    Geometry sizes = bundles.sizes();
    header(
        "Takes each frame out of the input buffer. It drops an Interest that was answered, passes everything else, and writes Data to its slot on the way. Every earlier reply has been read by then, so no slot is overwritten under its reader.",
        "one cycle from a job to its first beat, and none between frames.",
        "write_ready falls only when a beat is taken.");
    jobs = StreamOf.input(this, bundles.jobs());
    verdicts = StreamOf.input(this, bundles.verdicts());
    beats =
        StreamOf.input(
            this, bundles.buffered("in", "The oldest beat of the input buffer is offered"));
    passed = StreamOf.output(this, bundles.beats("pass", "It passes"));
    writes = StreamOf.output(this, bundles.writes());
    fates =
        sizes.isInNode() ? Optional.of(StreamOf.output(this, bundles.fates())) : Optional.empty();

    section("Plan the next frame", "An Interest with a candidate waits for the verdict.");
    Signal action = jobs.field(Job::action);
    Signal answers = wire("answers", action.is(Action.ANSWER));
    Signal isHit = wire("is_hit", answers.and(verdicts.field(ReadVerdict::hit)));
    StreamOf<Plan> plan =
        jobs.join(verdicts, answers)
            .map(Plan.of(jobs.bundle(), sizes))
            .with(Plan::stores, action.is(Action.STORE))
            .with(Plan::drops, isHit)
            .with(Plan::isOther, action.is(Action.OTHER))
            .staged("planned");
    fates.ifPresent(
        fate -> {
          fate.valid().set(jobs.fire());
          fate.copy(jobs.map(fate.bundle()).with(Fate::isAnswered, isHit));
          assertThat("fate_is_taken", fate.stalled().not());
        });

    section("Pass or drop its beats", "A foreign frame has no plan, and just passes.");
    Signal isForeign = beats.field(Buffered::isForeign);
    beats
        .haltWhen(isForeign.or(plan.valid()).not())
        .keepIf(plan.field(Plan::drops).implies(isForeign))
        .haltWhen(writes.ready().not())
        .map(passed.bundle())
        .to(passed);
    Signal ends = wire("ends", beats.fire().and(beats.field(Buffered::last)));
    plan.ready().set(ends.andNot(isForeign));

    section("Write those that hold the Data");
    Reg skipped =
        reg("skipped", sizes.beatBits(), 0).comment("The beats that came before the Data.");
    Reg offset = reg("offset", sizes.beatBits(), 0).comment("Those of it that are written.");
    Reg done = reg("done", 1, 0).comment("That is all of them.");
    Signal reached = wire("reached", skipped.eq(plan.field(Plan::firstBeat)));
    Signal steps = wire("steps", passed.fire().andNot(isForeign));
    writes.valid().set(allOf(steps, plan.field(Plan::stores), reached, done.not()));
    writes
        .field(SlotWrite::address)
        .set(plan.field(Plan::address).add(offset.resize(sizes.addressBits())));
    writes.field(SlotWrite::left).set(plan.field(Plan::lastBeat).sub(offset));
    writes.field(SlotWrite::data).set(beats.field(Buffered::data));
    when(
            plan.ready(),
            () -> {
              skipped.next(0);
              offset.next(0);
              done.next(false);
            })
        .elseWhen(
            writes.valid(),
            () -> {
              offset.next(offset.add(1));
              done.next(offset.eq(plan.field(Plan::lastBeat)));
            })
        .elseWhen(steps.andNot(reached), () -> skipped.next(skipped.add(1)));

    section("Events to count");
    Signal failed = action.is(Action.SPOILED).or(answers.and(verdicts.field(ReadVerdict::failed)));
    // In a node no event may follow its packet's fate, and a purge of a malformed name is none.
    Signal isOther =
        sizes.isInNode()
            ? allOf(
                jobs.fire(),
                action.is(Action.OTHER),
                sizes.isPurge(jobs.field(job -> job.reply().user())).not())
            : ends.and(isForeign.or(plan.field(Plan::isOther)));
    events.add(Counter.OTHERS, isOther);
    events.add(Counter.HITS, jobs.fire().and(isHit));
    events.add(Counter.MEMORY_ERRORS, jobs.fire().and(failed));
  }
}
