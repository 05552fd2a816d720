package org.clockhand.rtl.ndn;

import static org.clockhand.model.spec.port.Field.flag;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.Optional;
import java.util.function.Function;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Bundle.Member;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.IndexPorts;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Action;
import org.clockhand.rtl.ndn.link.Bundles.Candidate;
import org.clockhand.rtl.ndn.link.Bundles.Job;
import org.clockhand.rtl.ndn.link.Bundles.Parsed;
import org.clockhand.rtl.ndn.link.Bundles.SlotRead;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.slot.SlotRecords;
import org.clockhand.rtl.ndn.slot.SlotRecords.Access;
import org.clockhand.rtl.ndn.slot.SlotRecords.Facts;
import org.clockhand.rtl.ndn.slot.SlotRecords.Recalled;

/** Decides what is to become of each frame. */
final class Dispatcher extends Component {
  /** A packet, with what the engine said of it. */
  private record Placed(Parsed packet, Field slot, Field finds, Field stores, Field evicts)
      implements Bundle {}

  final StreamOf<Parsed> packet;
  final StreamOf<Response> responses;
  final StreamOf<Access> accesses;
  final StreamOf<Recalled> recalled;
  final StreamOf<Job> jobs;
  final StreamOf<Candidate> candidates;
  final StreamOf<SlotRead> reads;
  final Wire judged;

  /** In a node. It changes only while the store is empty. */
  final Optional<Wire> flushes;

  final CountedEvents events = new CountedEvents(this);

  private final Geometry sizes;

  Dispatcher(Bundles bundles, Channel<Response> engine) {
    super("dispatcher");
    sizes = bundles.sizes();
    header(
        "Decides what is to become of each frame, from the engine's response and the slot's record.",
        "a cycle or two from a response to its job. An Interest that finds a slot also waits for the record.",
        "jobs, candidates and reads go to queues, as each is valid only when all are ready.");
    packet = StreamOf.input(this, bundles.packets("packet"));
    responses = StreamOf.input(this, engine);
    accesses = StreamOf.output(this, SlotRecords.accesses(bundles));
    recalled = StreamOf.input(this, SlotRecords.recalled(bundles));
    jobs = StreamOf.output(this, bundles.jobs());
    candidates = StreamOf.output(this, bundles.candidates());
    reads = StreamOf.output(this, bundles.reads());
    judged =
        output("judged", 1)
            .comment("The job of an Interest that may make its name pending is issued.");

    flushes =
        Optional.of(bundles.flushes())
            .filter(Field::isPresent)
            .map(count -> port(Pin.input(count)));

    StreamOf<Placed> placed = accessRecord();
    section("Wait for the record");
    if (IndexPorts.holdsSlotRecords(sizes.spec())) {
      decide(sizes.queuedUnlessSmall(placed, "unrecalled"));
    } else {
      decide(sizes.stagedIfWide(placed, "unrecalled"));
    }
  }

  private StreamOf<Placed> accessRecord() {
    section("Read the record of an Interest's slot, or write that of a Data's");
    Signal asks = packet.field(Parsed::asks);
    Signal isData = packet.field(Parsed::isData);
    Signal hit = responses.field(Response::hit);
    Signal finds = wire("finds", asks.and(hit).andNot(isData));
    Signal stores = wire("stores", allOf(asks, isData, hit.or(responses.field(Response::stored))));
    Access access = accesses.bundle();
    Fork<Placed> both =
        packet
            .join(responses, asks)
            .map(
                new Placed(
                    packet.bundle(),
                    access.slot(),
                    flag("finds", "It is an Interest whose key has a slot"),
                    access.stores(),
                    flag("evicts", "It is a Data whose slot was another's")))
            .with(Placed::slot, responses.field(Response::slot))
            .with(Placed::finds, finds)
            .with(Placed::stores, stores)
            .with(Placed::evicts, stores.and(responses.field(Response::evicted)))
            .fork(Fork.Pace.EAGER, "record", "onward");
    StreamOf<Access> wanted =
        both.get(0)
            .keepIf(finds.or(stores))
            .map(access)
            .with(each -> each.facts().lane(), sizes.laneOf(packet.field(Parsed::start)));
    flushes.map(count -> forgettable(wanted, count)).orElse(wanted).to(accesses);
    return both.get(1).haltWhen(stores.andNot(both.hasTaken(0)));
  }

  /** A purge leaves a record whose name is empty, and so is no Interest's. */
  private StreamOf<Access> forgettable(StreamOf<Access> access, Signal flushCount) {
    Signal keepsName = sizes.isPurge(packet.field(Parsed::user)).not();
    return access
        .with(each -> each.facts().flushes(), flushCount)
        .with(each -> each.facts().nameBytes(), packet.field(Parsed::nameBytes).gate(keepsName));
  }

  private void decide(StreamOf<Placed> placed) {
    Signal finds = placed.field(Placed::finds);
    Signal stores = placed.field(Placed::stores);
    Function<Member<Parsed>, Signal> own = member -> placed.field(each -> member.of(each.packet()));
    StreamOf<Recalled> record = sizes.stagedIfWide(recalled, "record");
    Function<Member<Facts>, Signal> stored =
        member -> record.field(each -> member.of(each.facts()));
    StreamOf<Placed> known = placed.join(record, finds);

    section(
        "Judge by it",
        "An Interest that cannot be answered is found out here, without a read of the Data. Only the name's bytes are left to compare.");
    Signal isJudged =
        delay("is_judged", known.stalled(), 0).comment("The registers below are of this packet.");
    Signal time = own.apply(Parsed::time);
    Signal isFresh =
        delay("is_fresh", time.lt(stored.apply(Facts::staleAt)))
            .comment("The stored Data has not turned stale.");
    Signal hasTime =
        delay("has_time", Geometry.tellsTime(time)).comment("The count of wraps has not stopped.");
    Signal isKept = flushes.map(count -> count.eq(stored.apply(Facts::flushes))).orElse(TRUE);
    Signal resembles =
        delay(
                "resembles",
                stored.apply(Facts::nameBytes).eq(own.apply(Parsed::nameBytes)).and(isKept))
            .comment("The stored name is as long as the Interest's.");
    Signal address =
        delay(
                "address",
                placed
                    .field(Placed::slot)
                    .mul(sizes.shape().slotBeats())
                    .resize(sizes.addressBits()))
            .comment("Where the slot starts.");
    Signal lastBeat =
        delay(
                "last_beat",
                lastBeat(
                    finds.mux(stored.apply(Facts::lane), sizes.laneOf(own.apply(Parsed::start))),
                    finds.mux(stored.apply(Facts::bytes), own.apply(Parsed::bytes))))
            .comment("The last of its beats to write or read.");
    Signal mayBeStale = wire("may_be_stale", own.apply(Parsed::mustBeFresh).not());
    Signal suits = wire("suits", allOf(finds, resembles, mayBeStale.or(isFresh.and(hasTime))));

    section("Issue the job");
    Signal spoiled = record.field(Recalled::spoiled);
    Signal isInterest = own.apply(Parsed::isInterest);
    Signal isData = own.apply(Parsed::isData);
    Wire action = wire("action", jobs.bundle().action().bits());
    when(stores, () -> action.set(Action.STORE))
        .elseWhen(isInterest.or(isData).not(), () -> action.set(Action.OTHER))
        .elseWhen(suits.not(), () -> action.set(Action.PASS))
        .elseWhen(spoiled, () -> action.set(Action.SPOILED))
        .otherwise(() -> action.set(Action.ANSWER));
    Signal canRead = wire("can_read", candidates.ready().and(reads.ready()));
    known
        .haltWhen(finds.or(stores).andNot(isJudged).or(finds.andNot(canRead)))
        .map(jobs.bundle())
        .with(Job::action, action)
        .with(Job::firstBeat, sizes.beatOf(own.apply(Parsed::start)))
        .with(Job::address, address)
        .with(Job::lastBeat, lastBeat)
        .with(job -> job.reply().dataBytes(), stored.apply(Facts::bytes))
        .to(jobs);
    Signal answers = wire("answers", jobs.fire().and(suits).andNot(spoiled));
    reads.valid().set(answers);
    reads.copy(jobs);
    candidates.valid().set(answers);
    candidates.copy(
        placed
            .map(candidates.bundle())
            .with(Candidate::lane, stored.apply(Facts::lane))
            .with(Candidate::bytes, stored.apply(Facts::bytes))
            .with(Candidate::nameOffset, stored.apply(Facts::nameOffset)));
    judged.set(allOf(jobs.fire(), isInterest, own.apply(Parsed::concernsWait)));

    section("Events to count");
    events.add(Counter.INTERESTS, jobs.fire().and(isInterest));
    Signal isPurge = sizes.isPurge(own.apply(Parsed::user));
    events.add(Counter.DATA, jobs.fire().and(isData).andNot(isPurge));
    events.add(Counter.STORES, jobs.fire().and(stores).andNot(isPurge));
    events.add(Counter.EVICTIONS, jobs.fire().and(placed.field(Placed::evicts)));
  }

  private Signal lastBeat(Signal lane, Signal bytes) {
    return sizes.beatOf(bytes.add(lane.zeroExtend(sizes.offsetBits())).sub(1));
  }
}
