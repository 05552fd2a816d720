package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** The two queues of a hand, as linked lists. */
public final class ClockQueues extends Component {

  public final Wire position;

  public final Wire touch = input("touch", 1).comment("Sets the position's reference bit.");

  public final Wire fromSecond = input("from_second", 1).comment("The queue under the hand.");

  public final Signal head;

  public final Signal referenced;

  public final Signal isLast;

  public final Wire pop = input("pop", 1).comment("Takes its head out.");

  public final Wire push =
      input("push", 1)
          .comment("Puts the position at a tail, unreferenced. It may come with a pop.");

  public final Wire toSecond = input("to_second", 1).comment("The queue that a push is for.");

  public final Wire locate =
      input("locate", 1).comment("Takes the position out of its queue, in the next cycle.");

  public final Wire unlinksFromFirst;

  public final Signal hasEntries;

  private record Ends(Reg head, Reg tail, Reg occupied) {}

  private final List<Ends> queues = new ArrayList<>();
  private final Ram links;
  private final Optional<Ram> backLinks;
  private final Signal unlinking;

  public ClockQueues(int entries, boolean removes) {
    super("queues");
    header(
        "Two linked queues of positions, with a reference bit for each. Entries leave at the head and enter at the tail, so one link each is enough, unless they can be removed.",
        "referenced and is_last follow the head a cycle late.",
        "a cycle has at most one of touch, push and locate, and the cycle after a locate has none. from_second is steady from two cycles before a pop.");
    int bits = addressBits(entries);
    position = input("position", bits).comment("What a touch, a push or a locate is for.");
    for (int queue = 1; queue <= 2; queue++) {
      queues.add(
          new Ends(
              reg("head" + queue, bits).comment("The oldest of queue " + queue + "."),
              reg("tail" + queue, bits).comment("Its newest."),
              reg("occupied" + queue, 1, 0).comment("It has entries.")));
    }
    section("The entry under the hand", "The head of the chosen queue, and its reference bit.");
    head = output("head", of(fromSecond, Ends::head)).comment("The position under the hand.");
    hasEntries =
        output("has_entries", of(fromSecond, Ends::occupied)).comment("Its queue has entries.");
    Signal headIsTail =
        delay("head_is_tail", of(fromSecond, ends -> ends.head.eq(ends.tail)))
            .comment("The chosen queue had one entry in the last cycle.");
    isLast = output("is_last", headIsTail).comment("The head is its queue's only entry.");

    Ram marks =
        ram("r_bits", entries, 1, ReadDuringWrite.NEW_DATA)
            .purpose(Storage.POLICY)
            .comment("A reference bit for each position.");
    referenced = output("referenced", marks.read(TRUE, head)).comment("The head's reference bit.");
    marks.write(touch.or(push), position, touch);

    section(
        "The ends and the links",
        "A pop follows the head's link. A push links the old tail to the new one.");
    links =
        ram("links", entries, bits, ReadDuringWrite.UNDEFINED)
            .purpose(Storage.ORDER)
            .comment("For each position, the next in its queue.");
    Signal next = links.read(TRUE, removes ? locate.mux(position, head) : head);
    Signal empties = wire("empties", pop.and(isLast));
    note("What is pushed will be the only entry of its queue.");
    Signal alone =
        wire("alone", of(toSecond, Ends::occupied).implies(empties.and(fromSecond.eq(toSecond))));
    for (int queue = 0; queue < 2; queue++) {
      advance(queues.get(queue), fromSecond.eq(queue), toSecond.eq(queue), next, alone);
    }

    Signal tail = wire("tail", of(toSecond, Ends::tail));
    unlinksFromFirst =
        output("unlinks_from_first", 1)
            .comment("After a locate: the first queue loses the position.");
    if (removes) {
      section(
          "Removal",
          "A locate reads both links of its position. The next cycle joins the neighbours.");
      Ram back = ram("back_links", entries, bits + 1, ReadDuringWrite.UNDEFINED);
      backLinks =
          Optional.of(
              back.purpose(Storage.ORDER)
                  .comment("For each position, its queue and the one before it."));
      unlinking = delay("unlinking", locate, 0).comment("The last cycle had a locate.");
      unlinksFromFirst.set(unlink(back, tail, push.andNot(alone)));
    } else {
      backLinks = Optional.empty();
      unlinking = FALSE;
      unlinksFromFirst.set(false);
      links.write(push.andNot(alone), tail, position);
    }
  }

  private void advance(Ends queue, Signal isFrom, Signal isTo, Signal next, Signal alone) {
    when(
        pop.and(isFrom),
        () -> {
          queue.head.next(next);
          queue.occupied.next(isLast.not());
        });
    when(
        push.and(isTo),
        () -> {
          queue.tail.next(position);
          queue.occupied.next(true);
          when(alone, () -> queue.head.next(position));
        });
  }

  /** Returns whether the first queue loses an entry. */
  private Signal unlink(Ram back, Signal tail, Signal linksTail) {
    Signal located = delay("located", position).comment("Its position.");
    Signal backLink = back.read(locate, position);
    Signal inSecond = wire("in_second", backLink.high(1));
    Signal previous = wire("previous", backLink.low(position.width()));
    Signal next = links.data();
    Signal isHead = wire("is_head", of(inSecond, ends -> ends.head.eq(located)));
    Signal isTail = wire("is_tail", of(inSecond, ends -> ends.tail.eq(located)));
    links.write(
        unlinking.mux(isHead.not(), linksTail),
        unlinking.mux(previous, tail),
        unlinking.mux(next, position));
    back.write(
        unlinking.mux(isTail.not(), push),
        unlinking.mux(next, position),
        unlinking.mux(backLink, concat(toSecond, tail)));
    for (int number = 0; number < 2; number++) {
      Ends queue = queues.get(number);
      when(
          unlinking.and(inSecond.eq(number)),
          () -> {
            when(isHead, () -> queue.head.next(next));
            when(isTail, () -> queue.tail.next(previous));
            queue.occupied.next(isHead.and(isTail).not());
          });
    }
    return unlinking.andNot(inSecond);
  }

  private Signal of(Signal second, Function<Ends, Signal> part) {
    return second.mux(part.apply(queues.get(1)), part.apply(queues.get(0)));
  }

  /** For proofs: queue 0 or 1, from its head to its tail. */
  public Walk walk(int number) {
    Ends queue = queues.get(number);
    Walk walk = Walk.until(queue.head, queue.tail, queue.occupied, links);
    return backLinks.map(back -> walk.mirroredBy(back, links, queue.tail, number)).orElse(walk);
  }

  /** For proofs: no removal is under way. */
  public Signal isAtRest() {
    return unlinking.not();
  }

  /** For proofs: {@link #isLast} is up to date. */
  public Signal isAimed() {
    return isLast.eq(of(fromSecond, ends -> ends.head.eq(ends.tail)));
  }
}
