package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Action;
import org.clockhand.rtl.ndn.link.Bundles.Candidate;
import org.clockhand.rtl.ndn.link.Bundles.Job;
import org.clockhand.rtl.ndn.link.Bundles.Parsed;
import org.clockhand.rtl.ndn.link.Bundles.SlotRead;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.payload.PendingWrites;
import org.clockhand.rtl.unit.Storage;

/** Decides what is to become of each frame. */
final class Dispatcher extends Component {
  private enum State {
    WAIT,
    JUDGE,
    ISSUE
  }

  /** What is kept of a slot's Data, beside its bytes. */
  private record SlotRecord(
      Signal staleAt, Signal nameBytes, Signal nameOffset, Signal bytes, Signal lane) {
    Signal packed() {
      return concat(staleAt, nameBytes, nameOffset, bytes, lane);
    }

    /** The same fields, from a word that {@link #packed} made. */
    SlotRecord from(Signal word) {
      Signal aboveLane = word.shiftRight(lane.width());
      Signal aboveBytes = aboveLane.shiftRight(bytes.width());
      Signal aboveOffset = aboveBytes.shiftRight(nameOffset.width());
      return new SlotRecord(
          word.high(staleAt.width()),
          aboveOffset.low(nameBytes.width()),
          aboveBytes.low(nameOffset.width()),
          aboveLane.low(bytes.width()),
          word.low(lane.width()));
    }
  }

  final StreamOf<Parsed> packet;
  final StreamOf<Response> responses;
  final StreamOf<Job> jobs;
  final StreamOf<Candidate> candidates;
  final StreamOf<SlotRead> reads;
  final Wire written;
  final Wire writeFailed;
  final Wire judged;
  final CountedEvents events = new CountedEvents(this);

  private final Geometry sizes;

  private final StateMachine<State> state;
  private final Signal asks;

  Dispatcher(Bundles bundles, Channel<Response> engine) {
    super("dispatcher");
    sizes = bundles.sizes();
    header(
        "Decides from the engine's response what is to become of each frame, and keeps a record of the Data in each slot.",
        "three cycles from a response to its job. An Interest also waits until the Data that it hits is written.",
        "the streams out go to queues, as each is valid only when all are ready.");
    packet = StreamOf.input(this, bundles.packets("packet"));
    responses = StreamOf.input(this, engine);
    jobs = StreamOf.output(this, bundles.jobs());
    candidates = StreamOf.output(this, bundles.candidates());
    reads = StreamOf.output(this, bundles.reads());
    written =
        input("written", 1).comment("The oldest Data that was to be stored has been written.");
    writeFailed = input("write_failed", 1).comment("That failed.");
    judged =
        output("judged", 1)
            .comment("The job of an Interest that may make its name pending is issued.");

    section(
        "Step through a packet",
        "It stays at its port, as the engine's response does, until its job is issued.");
    asks = packet.field(Parsed::asks);
    StreamOf<Parsed> answered = packet.join(responses, asks);
    state = stateMachine("state", State.class, State.WAIT).comment("How far that packet is.");
    state.in(State.WAIT, () -> when(answered.valid(), () -> state.go(State.JUDGE)));
    state.in(State.JUDGE, "The slot's record has been read.", () -> state.go(State.ISSUE));
    state.in(State.ISSUE, () -> when(jobs.fire(), () -> state.go(State.WAIT)));
    answered.ready().set(jobs.fire());
    judged.set(
        allOf(jobs.fire(), packet.field(Parsed::isInterest), packet.field(Parsed::concernsWait)));

    decide();
  }

  private void decide() {
    section(
        "Judge by the slot's record",
        "An Interest that cannot be answered is found out here, without a read of the Data. Only the name's bytes are left to compare.");
    Signal slot = responses.field(Response::slot);
    Signal time = packet.field(Parsed::time);
    Signal isData = packet.field(Parsed::isData);
    Signal hit = wire("hit", asks.and(responses.field(Response::hit)));
    SlotRecord own =
        new SlotRecord(
            packet.field(Parsed::deadline),
            packet.field(Parsed::nameBytes),
            packet.field(Parsed::nameOffset),
            packet.field(Parsed::bytes),
            sizes.laneOf(packet.field(Parsed::start)));
    Ram records =
        ram("records", sizes.entries(), own.packed().width(), ReadDuringWrite.UNDEFINED)
            .purpose(Storage.RECORDS);
    SlotRecord stored = own.from(records.read(state.is(State.WAIT).and(responses.valid()), slot));
    Signal isFresh =
        delay("is_fresh", time.lt(stored.staleAt()))
            .comment("The stored Data has not turned stale.");
    Signal mayBeStale =
        delay("may_be_stale", packet.field(Parsed::mustBeFresh).not())
            .comment("The Interest does not ask that.");
    Signal hasTime =
        delay("has_time", Geometry.tellsTime(time)).comment("The count of wraps has not stopped.");
    Signal resembles =
        delay(
                "resembles",
                hit.and(packet.field(Parsed::isInterest))
                    .and(stored.nameBytes().eq(own.nameBytes())))
            .comment("An Interest found Data whose name is as long as its own.");
    Signal stores =
        delay("stores", isData.and(hit.or(asks.and(responses.field(Response::stored)))))
            .comment("A Data has a slot.");
    Signal address =
        delay("address", slot.mul(sizes.shape().slotBeats()).resize(sizes.addressBits()))
            .comment("Where the slot starts.");
    Signal lastBeat =
        delay("last_beat", isData.mux(lastBeat(own), lastBeat(stored)))
            .comment("The last of its beats to write or read.");

    section("Issue the job");
    PendingWrites pending = instance("pending", new PendingWrites(sizes));
    pending.slot.set(slot);
    pending.adds.set(jobs.fire().and(stores));
    pending.written.set(written);
    pending.writeFailed.set(writeFailed);
    records.write(pending.adds, slot, own.packed());

    Signal suits = wire("suits", resembles.and(mayBeStale.or(isFresh.and(hasTime))));
    Signal canRead = wire("can_read", candidates.ready().and(reads.ready()).andNot(pending.busy));
    jobs.valid()
        .set(allOf(state.is(State.ISSUE), stores.implies(pending.hasRoom), suits.implies(canRead)));
    Wire action = jobs.field(Job::action);
    when(stores, () -> action.set(Action.STORE))
        .elseWhen(suits.not(), () -> action.set(Action.PASS))
        .elseWhen(pending.spoiled, () -> action.set(Action.SPOILED))
        .otherwise(() -> action.set(Action.ANSWER));
    jobs.field(Job::firstBeat).set(sizes.beatOf(packet.field(Parsed::start)));
    jobs.field(Job::address).set(address);
    jobs.field(Job::lastBeat).set(lastBeat);
    reads.copy(jobs);
    Signal answers = wire("answers", jobs.fire().and(suits).andNot(pending.spoiled));
    reads.valid().set(answers);
    candidates.valid().set(answers);
    candidates.copy(packet);
    candidates.field(Candidate::lane).set(stored.lane());
    candidates.field(Candidate::bytes).set(stored.bytes());
    candidates.field(Candidate::nameOffset).set(stored.nameOffset());

    section("Events to count");
    event(Counter.INTERESTS, packet.field(Parsed::isInterest));
    event(Counter.DATA, isData);
    event(Counter.OTHERS, isData.or(packet.field(Parsed::isInterest)).not());
    event(Counter.STORES, stores);
    event(Counter.EVICTIONS, stores.and(responses.field(Response::evicted)));
  }

  private Signal lastBeat(SlotRecord data) {
    return sizes.beatOf(data.bytes().add(data.lane().zeroExtend(sizes.offsetBits())).sub(1));
  }

  private void event(Counter counter, Signal applies) {
    events.add(counter, jobs.fire().and(applies));
  }
}
