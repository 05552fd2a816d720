package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.RegisterStage;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Links;
import org.clockhand.rtl.ndn.link.Links.Action;

/** Takes each frame out of the input buffer, and does its job. */
final class Forwarder extends Component {
  final Stream jobs;
  final Stream verdicts;
  final Stream beats;
  final Stream passed;
  final Stream writes;
  final Map<Counter, Signal> events = new EnumMap<>(Counter.class);

  Forwarder(Links links) {
    super("forwarder");
    Geometry sizes = links.sizes();
    header(
        "Takes each frame out of the input buffer. It drops an Interest that was answered, passes everything else, and writes Data to its slot on the way. Every earlier reply has been read by then, so no slot is overwritten under its reader.",
        "one cycle from a job to its first beat, and none between frames.",
        "write_ready falls only when a beat is taken.");
    jobs = Streams.input(this, links.jobs());
    verdicts = Streams.input(this, links.verdicts());
    beats =
        Streams.input(this, links.beats("in", "The oldest beat of the input buffer is offered"));
    passed = Streams.output(this, links.beats("pass", "It passes"));
    writes = Streams.output(this, links.writes());

    section("Plan the next frame", "An Interest with a candidate waits for the verdict.");
    List<Stream.Field> fields = new ArrayList<>(jobs.fields());
    fields.set(0, new Stream.Field("stores", 1));
    fields.add(new Stream.Field("drops", 1));
    RegisterStage planned = instance("planned", new RegisterStage(fields));
    Signal action = jobs.field("action");
    Signal answers = wire("answers", action.is(Action.ANSWER));
    planned.in.valid().set(jobs.valid().and(answers.implies(verdicts.valid())));
    jobs.ready().set(planned.in.fire());
    verdicts.ready().set(planned.in.fire().and(answers));
    planned.in.field("stores").set(action.is(Action.STORE));
    planned.in.field("drops").set(answers.and(verdicts.field("hit")));
    Links.copy(jobs, planned.in, "first_beat", "address", "last_beat");
    Stream plan = planned.out;

    section("Pass or drop its beats");
    Signal drops = plan.field("drops");
    passed.valid().set(allOf(plan.valid(), beats.valid(), drops.not(), writes.ready()));
    Links.copy(beats, passed, "data", "keep", "last", "user");
    beats.ready().set(plan.valid().and(drops.or(passed.ready().and(writes.ready()))));
    plan.ready().set(beats.fire().and(beats.field("last")));

    section("Write those that hold the Data");
    Reg skipped =
        reg("skipped", sizes.beatBits(), 0).comment("The beats that came before the Data.");
    Reg offset = reg("offset", sizes.beatBits(), 0).comment("Those of it that are written.");
    Reg done = reg("done", 1, 0).comment("That is all of them.");
    Signal reached = wire("reached", skipped.eq(plan.field("first_beat")));
    writes.valid().set(allOf(passed.fire(), plan.field("stores"), reached, done.not()));
    writes.field("address").set(plan.field("address").add(offset.resize(sizes.addressBits())));
    writes.field("left").set(plan.field("last_beat").sub(offset));
    writes.data().set(beats.data());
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
              done.next(offset.eq(plan.field("last_beat")));
            })
        .elseWhen(passed.fire().andNot(reached), () -> skipped.next(skipped.add(1)));

    section("Events to count");
    Signal failed = action.is(Action.SPOILED).or(answers.and(verdicts.field("failed")));
    events.put(
        Counter.HITS,
        Counters.event(this, Counter.HITS, jobs.fire().and(planned.in.field("drops"))));
    events.put(
        Counter.MEMORY_ERRORS,
        Counters.event(this, Counter.MEMORY_ERRORS, jobs.fire().and(failed)));
  }
}
