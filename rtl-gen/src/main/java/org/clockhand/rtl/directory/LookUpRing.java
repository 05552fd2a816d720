package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.lowestSet;
import static org.clockhand.rtl.hdl.Signals.ones;

import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * The five stages of a look-up. Two hash the key; then its buckets are read, then the key of the
 * matching cell, and the request reaches the head.
 *
 * <p>Those last three form a ring. If a store wrote one of a request's buckets after it was read,
 * or several cells match, the ring turns once and the look-up is repeated; so nothing is forwarded.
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
  final Wire searchIsStale;
  final Wire checkIsStale;

  /**
   * The three cycles of a turn: the oldest request is at the head, then in search, then in check.
   */
  final Reg turning;

  final Reg turnBegins;
  final Reg midTurn;

  /** Of several matching cells, those left to try, and the ones that this look-up may match. */
  final Reg untried;

  final Reg allowed;
  final Wire severalMatch;

  private final Component in;
  private final Signal justMoved;

  LookUpRing(Component in, IndexShape shape, Stage offered, int nameBits) {
    this.in = in;
    advance = in.wire("advance", 1);
    turning = in.reg("turning", 1, 0);
    turnBegins = in.reg("turn_begins", 1, 0);
    midTurn = in.reg("mid_turn", 1, 0);
    takes = in.wire("takes_request", advance.andNot(turning));
    justMoved = in.delay("just_moved", advance);

    enter = stage("enter", offered);
    mix = stage("mix", enter);
    hash = in.instance("hash", new IndexHash(shape, nameBits));
    hash.advance.set(takes);
    hash.key.set(enter.key().high(nameBits));

    int bucketBits = addressBits(shape.buckets());
    search = RingStage.registers(in, "search", offered, bucketBits);
    check = RingStage.registers(in, "check", offered, bucketBits);
    head = RingStage.registers(in, "head", offered, bucketBits);
    entering =
        head.value()
            .orElse(
                turning,
                new RingStage(mix.valid(), mix.op(), mix.key(), hash.fingerprint, hash.buckets));
    in.when(
        advance,
        () -> {
          search.load(entering);
          check.load(search.value());
          head.load(check.value());
        });

    int cells = IndexShape.TABLES * shape.ways();
    untried = in.reg("untried", cells, 0);
    allowed = in.reg("allowed", ones(cells));
    severalMatch = in.wire("several_match", 1);
    searchWasStale = in.reg("search_was_stale", 1);
    checkWasStale = in.reg("check_was_stale", 1);
    searchIsStale = in.wire("search_stale", 1);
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

  /**
   * What a RAM gave in a request's first cycle in the check stage; a store then borrows its port.
   */
  Signal keptInCheck(String name, Signal fresh) {
    Reg earlier = in.reg("earlier_" + name, fresh.width());
    Signal value = in.wire(name, justMoved.mux(fresh, earlier));
    earlier.next(value);
    return value;
  }

  /** Marks the look-ups whose buckets are written after they were read. */
  void spoilBy(IndexWriter writer) {
    searchIsStale.set(searchWasStale.or(writer.spoils(search.value())));
    checkIsStale.set(checkWasStale.or(writer.spoils(check.value())));
    searchWasStale.next(advance.mux(writer.spoils(entering), searchIsStale));
    checkWasStale.next(advance.mux(searchIsStale, checkIsStale));
  }

  /**
   * Turns the ring when the request that reaches the head must look again, and returns whether it
   * need not. Of several matching cells, each turn tries one.
   */
  Signal turnUnlessTrusted(Signal found, Signal matching) {
    Signal arrives = in.wire("arrives", check.valid().andNot(turnBegins).andNot(midTurn));
    severalMatch.set(matching.and(matching.sub(1)).any());
    Signal again =
        in.wire("looks_again", checkIsStale.or(severalMatch).or(untried.any().andNot(found)));
    Signal nextTry = in.wire("next_try", lowestSet(untried));

    Signal begins = in.wire("begins_turn", advance.and(arrives).and(again));
    turnBegins.next(begins);
    midTurn.next(turnBegins);
    turning.next(begins.or(turnBegins).or(midTurn));
    allowed.next(turnBegins.and(untried.any()).mux(nextTry, ones(matching.width())));
    in.when(turnBegins, () -> untried.next(untried.andNot(nextTry)))
        .elseWhen(
            advance.and(arrives),
            () ->
                untried.next(
                    severalMatch
                        .mux(matching, untried.gate(found.not()))
                        .gate(checkIsStale.not())));
    return in.wire("trusted", arrives.andNot(again));
  }

  Signal turnEnds() {
    return turning.andNot(turnBegins).andNot(midTurn);
  }
}
