package org.clockhand.rtl.directory.axi;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.lowestSet;
import static org.clockhand.rtl.hdl.Signals.oneHotSelect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.clockhand.model.spec.AxiIndexShape.Region;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.rtl.core.AnswerSignals;
import org.clockhand.rtl.directory.axi.IndexBundles.Address;
import org.clockhand.rtl.directory.axi.IndexBundles.Contents;
import org.clockhand.rtl.directory.axi.IndexBundles.Link;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.unit.Vacancies;

/**
 * Carries out a core's answers: it reads the record of each key that moves, and links that anew.
 */
final class Mover extends Component {
  /**
   * What one key may have to do for an answer.
   *
   * @param reads its record must be read, {@code from} there
   * @param lives it keeps its cell
   * @param isRecorded a record is written, at {@code to}
   */
  private record Move(
      Signal isDue, Signal reads, Signal from, Signal lives, Signal isRecorded, Signal to) {}

  final StreamOf<CoreAnswer> answers;
  final StreamOf<Address> recordReads;
  final StreamOf<Contents> records;
  final StreamOf<Link> cellWrites;
  final StreamOf<Link> recordWrites;
  final Wire ownKey;
  final Wire ownCell;
  final Optional<Wire> ownSlot;
  final Optional<Wire> ownGhost;
  final Wire ends = output("ends", 1).comment("The last answer of the request is carried out.");
  final Wire evicted =
      output("evicted", 1).comment("That answer evicted an entry for the newcomer.");
  final Wire victimKey;
  final Wire newSlot;
  private final IndexBundles bundles;
  private final CoreShape core;
  private final AnswerSignals answer;
  private final Signal removes;
  private final Optional<Reg> stacked;

  Mover(IndexBundles bundles) {
    super("mover");
    this.bundles = bundles;
    core = bundles.shape().core();
    header(
        "Carries out a core's answers. Each key that leaves, moves or enters is one move: its record is read, and then its cell and its new record are written.",
        "a cycle for each record that is read and for each move, beside the wait for the first record.",
        "the request stays the same until it ends. A read goes before a write that is offered with it. A newcomer that was a ghost has that ghost dropped, and no other.");
    Link link = bundles.link();
    answers = StreamOf.input(this, CorePorts.answers(core).named("core_rsp"));
    recordReads =
        StreamOf.output(
            this, Channel.of("read", "A record is to be read", bundles.recordAddress()));
    records = StreamOf.input(this, Channel.of("fetched", "It has been read", bundles.contents()));
    cellWrites = StreamOf.output(this, Channel.of("cell_write", "A cell is to be written", link));
    recordWrites =
        StreamOf.output(this, Channel.of("record_write", "A record is to be written", link));
    ownKey = input("own_key", link.key().bits()).comment("The request's key.");
    ownCell = input("own_cell", link.cell().bits()).comment("The cell that it has, or is to get.");
    ownSlot =
        optionalInput(
            core.moves(), "own_slot", core.positionBits(), "Its slot, if it is resident.");
    ownGhost = optionalInput(core.ghostKeys(), "own_ghost", 1, "It is a ghost.");
    victimKey = output("victim_key", link.key().bits()).comment("That entry's key.");
    newSlot = output("new_slot", core.positionBits()).comment("The newcomer's slot.");

    section("Hold the answer", "Its moves are listed in the order of their writes.");
    StreamOf<CoreAnswer> held = answers.queue("answer", 1);
    answer = AnswerSignals.on(held);
    removes = core.removes() ? wire("removes", answer.evicts().andNot(answer.admits())) : FALSE;
    stacked =
        bundles.shape().stacksSlots()
            ? Optional.of(
                reg("stacked", addressBits(core.entries() + 1L), 0)
                    .comment("How many slots removals have freed. They lie on a stack of records."))
            : Optional.empty();
    List<Move> moves = new ArrayList<>();
    ownGhost.ifPresent(revives -> moves.add(dropGhost(revives)));
    if (core.moves()) {
      moves.add(
          swap(answer.ghostMoves(), Region.GHOSTS, answer.ghostPosition(), answer.ghostMoveTo()));
    }
    int leaving = moves.size();
    moves.add(leave());
    if (core.moves()) {
      moves.add(swap(answer.moves(), Region.ENTRIES, answer.position(), answer.moveTo()));
    }
    moves.add(admit());
    read(held, moves);
    write(held, moves, leaving);
  }

  private Optional<Wire> optionalInput(boolean exists, String name, int bits, String meaning) {
    return exists ? Optional.of(input(name, bits).comment(meaning)) : Optional.empty();
  }

  /** A ghost that returns hands its cell to the newcomer, so its record is not needed. */
  private Move dropGhost(Signal revives) {
    Signal from = bundles.recordOf(Region.GHOSTS, answer.ghostHole());
    return new Move(answer.ghostDrops().andNot(revives), TRUE, from, FALSE, FALSE, from);
  }

  private Move swap(Signal isDue, Region region, Signal from, Signal to) {
    return new Move(
        isDue, TRUE, bundles.recordOf(region, from), TRUE, TRUE, bundles.recordOf(region, to));
  }

  /** The entry in the hole is forgotten, becomes a ghost, or is spared. */
  private Move leave() {
    Signal lives = wire("entry_lives", answer.evicts().implies(answer.ghostKeeps()));
    Signal to = bundles.recordOf(Region.ENTRIES, answer.position());
    if (core.ghostKeys()) {
      to = answer.ghostKeeps().mux(bundles.recordOf(Region.GHOSTS, answer.ghostPosition()), to);
    }
    Signal stacks = stacked.isPresent() ? removes : FALSE;
    return new Move(
        answer.evicts().or(answer.moves()),
        removes.not(),
        bundles.recordOf(Region.ENTRIES, answer.hole()),
        lives,
        lives.or(stacks),
        stacked.isPresent() ? stacks.mux(stackRecord(stacked.get()), to) : to);
  }

  /** It reads only for a slot that a removal has freed. */
  private Move admit() {
    Signal to = bundles.recordOf(Region.ENTRIES, answer.position());
    Signal pops =
        stacked.map(depth -> wire("pops", depth.any().andNot(answer.evicts()))).orElse(FALSE);
    Signal top = stacked.map(depth -> stackRecord(depth.sub(1))).orElse(to);
    return new Move(answer.admits(), pops, top, TRUE, TRUE, to);
  }

  private Signal stackRecord(Signal level) {
    return bundles.recordOf(Region.FREE_SLOTS, level.low(core.positionBits()));
  }

  private void read(StreamOf<CoreAnswer> held, List<Move> moves) {
    section("Read the records", "All of an answer's reads go before its first write of a record.");
    Signal left =
        remaining(
            "read", held, bitsOf(moves, move -> move.isDue.and(move.reads)), recordReads.fire());
    Signal next = wire("next_read", lowestSet(left));
    recordReads.valid().set(held.valid().and(left.any()));
    recordReads
        .field(Address::number)
        .set(oneHotSelect(next, moves.stream().map(Move::from).toList()));
  }

  private void write(StreamOf<CoreAnswer> held, List<Move> moves, int leaving) {
    section(
        "Write the cells and the records", "A move that read nothing is of the request's own key.");
    StreamOf<Contents> fetched =
        records.queue("fetched_records", Integer.highestOneBit(moves.size() - 1));
    StreamOf<Link> links = StreamOf.wires(this, "link", bundles.link());
    Signal left = remaining("write", held, bitsOf(moves, Move::isDue), links.fire());
    Signal next = wire("next_write", lowestSet(left));
    Signal hasRead = wire("has_read", next.and(bitsOf(moves, Move::reads)).any());
    Signal isLeaving = next.bit(leaving);
    Signal isNewcomer = next.high(1);
    Signal isOwn = wire("is_own", isNewcomer.or(hasRead.not()));
    links.valid().set(held.valid().and(left.any()));
    links.field(Link::key).set(isOwn.mux(ownKey, fetched.field(Contents::key)));
    links.field(Link::cell).set(isOwn.mux(ownCell, fetched.field(Contents::cell)));
    links.field(Link::record).set(oneHotSelect(next, moves.stream().map(Move::to).toList()));
    links.field(Link::lives).set(next.and(bitsOf(moves, Move::lives)).any());
    Fork<Link> both = links.join(fetched, hasRead).fork(Fork.Pace.EAGER, "to_cell", "to_record");
    both.get(0).to(cellWrites);
    both.get(1).keepIf(next.and(bitsOf(moves, Move::isRecorded)).any()).to(recordWrites);
    held.ready().set(left.andNot(next.gate(links.fire())).none());

    section("Tell of the request");
    ends.set(held.fire().and(answer.isLast()));
    Reg key = reg("leaving_key", victimKey.width()).comment("The key of the entry that left last.");
    Reg slot =
        reg("leaving_slot", newSlot.width())
            .comment("The slot that it left, and then the newcomer's.");
    Reg evicts = reg("evicts", 1).comment("The last answer evicted an entry for the newcomer.");
    when(isLeaving.and(links.fire()), () -> key.next(links.field(Link::key)));
    when(held.valid(), () -> evicts.next(answer.evicts().and(answer.admits())));
    victimKey.set(key);
    newSlot.set(slot);
    evicted.set(evicts);
    if (ownSlot.isEmpty()) {
      when(held.valid(), () -> slot.next(answer.position()));
      return;
    }

    section(
        "Hand out payload slots",
        "Payloads do not move with their keys. A newcomer gets its victim's slot, or else the one freed last, or else a new one.");
    Vacancies unused = new Vacancies(this, "slots", core.entries(), false);
    Signal admitted = wire("admitted", isNewcomer.and(links.fire()));
    unused.drive(admitted.andNot(hasRead.or(answer.evicts())), FALSE, slot);
    Signal withoutRead = isNewcomer.mux(answer.evicts().mux(slot, unused.next), ownSlot.get());
    links.field(Link::slot).set(hasRead.mux(fetched.field(Contents::slot), withoutRead));
    when(links.fire().and(isLeaving.or(isNewcomer)), () -> slot.next(links.field(Link::slot)));
    stacked.ifPresent(
        depth ->
            when(admitted.and(hasRead), () -> depth.next(depth.sub(1)))
                .elseWhen(removes.and(held.fire()), () -> depth.next(depth.add(1))));
  }

  /**
   * Those of the answer's moves that are {@code due} a step, and have yet to take it, lowest first.
   */
  private Signal remaining(String step, Stream held, Signal due, Signal steps) {
    Reg done =
        reg(step + "s_done", due.width(), 0)
            .comment("A bit for each move that has had its " + step + ".");
    Signal left = wire(step + "s_left", due.andNot(done));
    when(held.fire(), () -> done.next(0))
        .elseWhen(steps, () -> done.next(done.or(lowestSet(left))));
    return left;
  }

  private static Signal bitsOf(List<Move> moves, Function<Move, Signal> flag) {
    return fromBits(moves.stream().map(flag).toList());
  }
}
