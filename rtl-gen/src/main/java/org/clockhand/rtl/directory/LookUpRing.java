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
 * first matching cell points at, and the request reaches the head. Those last three form a ring.
 */
public final class LookUpRing {
  public final Wire advance;

  final Signal takes;

  public final Stage enter;
  public final Stage mix;
  public final IndexHash hash;
  public final RingStage.Registers search;
  public final RingStage.Registers check;
  public final RingStage.Registers head;

  /** The request whose buckets are read in this cycle. */
  final RingStage entering;

  public final Reg searchWasStale;
  public final Reg checkWasStale;
  public final Wire searchIsStale;
  public final Wire checkIsStale;

  public final Reg headIsStale;

  public final Reg triesNext;

  public final Wire turnBegins;

  public final Reg midTurn;
  public final Reg turnEnds;
  final Wire turning;

  public final Signal arrives;

  public final Reg untried;

  public final Reg allowed;

  private final Component in;

  LookUpRing(Component in, IndexShape shape, Stage offered, int keyBits) {
    this.in = in;
    in.section(
        "Enter and mix: hash the key",
        "A request passes five stages: enter, mix, search, check and head. The first two hash its key, and stand still while the ring turns.");
    advance =
        in.wire("advance", 1)
            .comment("The head leaves or goes round, and the ring's stages move on.");
    headIsStale =
        in.reg("head_is_stale", 1, 0)
            .comment("The head must look again: what it read has changed.");
    triesNext =
        in.reg("tries_next", 1, 0)
            .comment("The head must look again: another cell is left to try.");
    turnBegins =
        in.wire("turn_begins", 1)
            .comment("A turn's first step: the oldest request is at the head.");
    midTurn =
        in.reg("mid_turn", 1, 0).comment("A turn's second step: the oldest request is in search.");
    turnEnds =
        in.reg("turn_ends", 1, 0).comment("A turn's last step: the oldest request is in check.");
    turning = in.wire("turning", 1).comment("The search stage is fed from the head.");
    takes =
        in.wire("takes_request", advance.andNot(turning))
            .comment("A request may enter in this cycle.");

    enter = stage("enter", offered);
    mix = stage("mix", enter);
    hash = in.instance("hash", new IndexHash(shape.hash(), keyBits));
    hash.advance.set(takes);
    hash.key.set(enter.key().high(keyBits));

    in.section(
        "The ring: search, check and head",
        "If a store changed what the head had read, or another cell is left to try, the ring turns once. For three steps the head goes back to the search stage, so that each request in the ring repeats its look-up, in order.");
    turnBegins.set(headIsStale.or(triesNext));
    turning.set(anyOf(turnBegins, midTurn, turnEnds));
    search = RingStage.registers(in, "search", offered, shape);
    check = RingStage.registers(in, "check", offered, shape);
    head = RingStage.registers(in, "head", offered, shape);
    entering =
        head.value()
            .orElse(
                turning,
                new RingStage(mix.valid(), mix.op(), mix.key(), hash.fingerprint, hash.buckets));
    arrives =
        in.wire("arrives", check.valid().andNot(turnBegins).andNot(midTurn))
            .comment("The request in check is the oldest once the head has left.");
    untried =
        in.reg("untried", shape.columns())
            .comment("The head's matching columns that are left to try.");
    allowed =
        in.reg("allowed", ones(shape.columns()))
            .comment("The columns that the request in search may match.");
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
    searchWasStale =
        in.reg("search_was_stale", 1)
            .comment("The request in search was spoiled in an earlier step.");
    checkWasStale =
        in.reg("check_was_stale", 1)
            .comment("The request in check was spoiled in an earlier step.");
    searchIsStale =
        in.wire("search_stale", 1).comment("The request in search is spoiled, now or earlier.");
    checkIsStale =
        in.wire("check_stale", 1).comment("The request in check is spoiled, now or earlier.");
  }

  private Stage stage(String name, Stage from) {
    Reg valid = in.reg(name + "_valid", 1, 0).comment("The " + name + " stage holds a request.");
    Reg op = in.reg(name + "_op", from.op().width()).comment("Its operation.");
    Reg key = in.reg(name + "_key", from.key().width()).comment("Its key.");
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
    IndexWriter.Writes writes = writer.writes();
    searchIsStale.set(searchWasStale.or(writes.spoil(in, "search", search.value())));
    checkIsStale.set(checkWasStale.or(writes.spoil(in, "check", check.value())));
    Signal spoilsEntering = writes.spoil(in, "entering", entering);
    in.when(
        writer.runs,
        () -> {
          searchWasStale.next(advance.mux(spoilsEntering, searchIsStale));
          checkWasStale.next(advance.mux(searchIsStale, checkIsStale));
          headIsStale.next(advance.mux(arrives.and(checkIsStale), headIsStale).or(overtaken));
        });
  }

  /** Has the next matching cell tried unless the search is over. Returns whether none will be. */
  Signal retryUnless(Signal isOver, Signal matching) {
    in.note(
        "Keys can share a fingerprint, so the matching cells are tried in turn, lowest first. Each match_behind_n marks the n columns after a match.");
    Signal others =
        in.wire("other_matches", matching.andNot(Bits.throughFirst("match", matching)))
            .comment("The matching columns after the first.");
    Signal retries =
        in.wire("retries", others.any().andNot(isOver))
            .comment("The search is not over, and one of those is left.");
    in.when(
        advance,
        () -> {
          untried.next(others);
          triesNext.next(arrives.and(retries));
        });
    return retries.not();
  }
}
