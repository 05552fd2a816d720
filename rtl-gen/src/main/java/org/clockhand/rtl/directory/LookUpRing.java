package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.ones;

import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Bits;

/**
 * The five stages of a look-up. Two hash the key; then its buckets are read, then the name that the
 * first matching cell points at, and the request reaches the head.
 *
 * <p>Those last three form a ring. If a store changed what a request had read, or another cell is
 * left to try, the ring turns once and the look-up is repeated; so nothing is forwarded.
 */
final class LookUpRing {
  /** The head leaves, and every stage moves on. */
  final Wire advance;

  /** A request may enter in this cycle. */
  final Signal takes;

  final Stage enter;
  final Stage mix;
  final IndexHash hash;
  final RingStage.Registers search;
  final RingStage.Registers check;
  final RingStage.Registers head;

  /** The request whose buckets are read in this cycle. */
  final RingStage entering;

  final Reg searchWasStale;
  final Reg checkWasStale;
  final Wire checkIsStale;

  /** Why the head must look again: what it read has changed, or it has tried the wrong cell. */
  final Reg headIsStale;

  final Reg triesNext;

  /** The three steps of a turn: the oldest request is at the head, then in search, then check. */
  final Signal turnBegins;

  final Reg midTurn;
  final Reg turnEnds;
  final Signal turning;

  /** The request in the check stage is the oldest once the head has left. */
  final Signal arrives;

  /** The head's matching cells that are left to try, and those that this look-up may match. */
  final Reg untried;

  final Reg allowed;

  private final Component in;

  LookUpRing(Component in, IndexShape shape, Stage offered, int keyBits) {
    this.in = in;
    advance = in.wire("advance", 1);
    headIsStale = in.reg("head_is_stale", 1, 0);
    triesNext = in.reg("tries_next", 1, 0);
    turnBegins = in.wire("turn_begins", headIsStale.or(triesNext));
    midTurn = in.reg("mid_turn", 1, 0);
    turnEnds = in.reg("turn_ends", 1, 0);
    turning = in.wire("turning", anyOf(turnBegins, midTurn, turnEnds));
    takes = in.wire("takes_request", advance.andNot(turning));

    enter = stage("enter", offered);
    mix = stage("mix", enter);
    hash = in.instance("hash", new IndexHash(shape.hash(), keyBits));
    hash.advance.set(takes);
    hash.key.set(enter.key().high(keyBits));

    search = RingStage.registers(in, "search", offered, shape);
    check = RingStage.registers(in, "check", offered, shape);
    head = RingStage.registers(in, "head", offered, shape);
    entering =
        head.value()
            .orElse(
                turning,
                new RingStage(mix.valid(), mix.op(), mix.key(), hash.fingerprint, hash.buckets));
    arrives = in.wire("arrives", check.valid().andNot(turnBegins).andNot(midTurn));
    untried = in.reg("untried", shape.columns());
    allowed = in.reg("allowed", ones(shape.columns()));
    in.when(
        advance,
        () -> {
          search.load(entering);
          check.load(search.value());
          head.load(check.value());
          midTurn.next(turnBegins);
          turnEnds.next(midTurn);
          allowed.next(triesNext.andNot(headIsStale).mux(untried, ones(shape.columns())));
        });
    searchWasStale = in.reg("search_was_stale", 1);
    checkWasStale = in.reg("check_was_stale", 1);
    checkIsStale = in.wire("check_stale", 1);
  }

  private Stage stage(String name, Stage from) {
    Reg valid = in.reg(name + "_valid", 1, 0);
    Reg op = in.reg(name + "_op", from.op().width());
    Reg key = in.reg(name + "_key", from.key().width());
    in.when(
        takes,
        () -> {
          valid.next(from.valid());
          op.next(from.op());
          key.next(from.key());
        });
    return new Stage(valid, op, key);
  }

  /** A register that takes a value along with its request, into the next stage. */
  Reg carried(String name, Signal value) {
    Reg next = in.reg(name, value.width());
    in.when(advance, () -> next.next(value));
    return next;
  }

  /** The same, of a flag that a reset clears. */
  Reg carriedFlag(String name, Signal value) {
    Reg next = in.reg(name, 1, 0);
    in.when(advance, () -> next.next(value));
    return next;
  }

  /**
   * Marks the look-ups whose buckets are written after they were read.
   *
   * @param overtaken the request that is at the head in the next cycle is spoiled by a store whose
   *     writes come too late to tell
   */
  void spoilBy(IndexWriter writer, Signal overtaken) {
    Signal searchIsStale =
        in.wire("search_stale", searchWasStale.or(writer.spoils(search.value())));
    checkIsStale.set(checkWasStale.or(writer.spoils(check.value())));
    in.when(
        writer.runs,
        () -> {
          searchWasStale.next(advance.mux(writer.spoils(entering), searchIsStale));
          checkWasStale.next(advance.mux(searchIsStale, checkIsStale));
          headIsStale.next(advance.mux(arrives.and(checkIsStale), headIsStale).or(overtaken));
        });
  }

  /** Has the next matching cell tried unless the search is over. Returns whether none will be. */
  Signal retryUnless(Signal isOver, Signal matching) {
    Signal others = in.wire("other_matches", matching.andNot(Bits.throughFirst("match", matching)));
    Signal retries = in.wire("retries", others.any().andNot(isOver));
    in.when(
        advance,
        () -> {
          untried.next(others);
          triesNext.next(arrives.and(retries));
        });
    return retries.not();
  }
}
