package org.clockhand.rtl.ndn.admit;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Parsed;
import org.clockhand.rtl.ndn.link.Geometry;

/** Keeps Data that nobody asked for from the engine. */
public final class Admitter extends Component {
  /** A pulse for each of a series of events, with one bit about it. */
  public record Report(Wire happens, Wire bit) {}

  private record Reported(Field yes) implements Bundle {}

  public final StreamOf<Parsed> in;
  public final StreamOf<Parsed> out;

  /** From the dispatcher: an Interest has been judged, and whether it has a candidate. */
  public final Report judged;

  /** From the replier: a candidate has its verdict, and whether that is a hit. */
  public final Report verdict;

  private final Geometry sizes;

  public Admitter(Bundles bundles) {
    super("admitter");
    sizes = bundles.sizes();
    header(
        "Lets a Data ask the engine for a slot only if its name is pending. Whether an Interest passes unanswered may be known only after its candidate has been read. So Interests go on at once and reach the table later, in order, and a Data waits until the table has had all before it.",
        "a cycle at most for an Interest, while the line has room. A Data waits for every earlier verdict, and then for the table%s."
            .formatted(
                RecentInterests.suit(sizes)
                    ? ", unless a recent Interest proves that it was asked for"
                    : ""),
        "each Interest that leaves is judged, and each candidate gets a verdict, in order.");
    in = StreamOf.input(this, bundles.hashed("in"));
    out = StreamOf.output(this, bundles.hashed("out"));
    judged =
        new Report(
            input("judged", 1).comment("The dispatcher has judged an Interest."),
            input("has_candidate", 1).comment("Stored Data is being read for it."));
    verdict =
        new Report(
            input("verdict", 1).comment("The replier has read a candidate."),
            input("is_hit", 1).comment("It is sent as the reply."));
    PendingTable table = instance("names", new PendingTable(sizes));

    section("Line the packet up for the table");
    Signal isData = in.field(Parsed::isData);
    Signal usesTable = wire("uses_table", in.field(Parsed::concernsWait));
    Fork<Parsed> both =
        in.fork(sizes.isSmall() ? Fork.Pace.REGISTERED : Fork.Pace.EAGER, "note", "onward");
    Signal time = in.field(Parsed::time);
    StreamOf<WaitChange> note =
        both.get(0)
            .keepIf(usesTable)
            .map(table.requests.bundle())
            .with(WaitChange::isData, isData)
            .with(WaitChange::hash, in.field(Parsed::hash))
            .with(WaitChange::time, isData.mux(time, in.field(Parsed::deadline)))
            .with(WaitChange::isSettled, FALSE);
    StreamOf<WaitChange> linedUp = note;
    Signal isProven = FALSE;
    if (RecentInterests.suit(sizes)) {
      RecentInterests recent = instance("recent", new RecentInterests(sizes));
      note.to(recent.in);
      recent.judged.set(judged.happens());
      recent.hasCandidate.set(judged.bit());
      linedUp = recent.out;
      isProven = recent.proves;
    }
    // A small store has no room for a line, so there the packet itself stays for the table.
    serve(sizes.queuedUnlessSmall(linedUp, "line"), table);

    section("Send it on");
    Reg decided = reg("decided", 1, 0).comment("The Data's name has been looked for.");
    Reg solicited = reg("solicited", 1).comment("It was pending.");
    Signal wasPending = isProven.or(table.wasPending);
    decided.next(anyOf(decided, table.decides, isProven).andNot(in.fire()));
    when(decided.not(), () -> solicited.next(wasPending));
    Signal hasTime = wire("has_time", Geometry.tellsTime(time));
    Signal isPurge = sizes.isPurge(in.field(Parsed::user));
    Signal admitted = wire("admitted", allOf(decided, solicited, hasTime).or(isPurge));
    // An Interest that went on before it had a place in the line would overflow the other queues.
    Signal isLinedUp = sizes.isSmall() ? TRUE : both.hasTaken(0).or(note.ready());
    Signal mayGo = wire("may_go", isData.mux(decided, isLinedUp));
    both.get(1)
        .haltWhen(usesTable.andNot(mayGo))
        .with(Parsed::asks, in.field(Parsed::asks).and(isData.implies(admitted)))
        .to(out);
  }

  private void serve(StreamOf<WaitChange> oldest, PendingTable table) {
    section("Give the table each Data, and each Interest that turns out to be unanswered");
    StreamOf<Reported> judgements = queue("judgements", judged);
    StreamOf<Reported> verdicts = queue("hits", verdict);
    Signal isInterest = oldest.field(WaitChange::isData).not();
    Signal wasRead = wire("was_read", isInterest.and(judgements.field(Reported::yes)));
    Signal answered = wire("answered", wasRead.and(verdicts.field(Reported::yes)));
    oldest
        .join(judgements, isInterest)
        .join(verdicts, wasRead)
        .keepIf(answered.not())
        .to(table.requests);
  }

  /** It cannot overflow, since each of its items belongs to an Interest in the line. */
  private StreamOf<Reported> queue(String name, Report report) {
    var reports = StreamOf.wires(this, "new_" + name, new Reported(Field.flag("yes", "It was so")));
    reports.valid().set(report.happens());
    reports.field(Reported::yes).set(report.bit());
    assertThat(name + "_have_room", reports.stalled().not());
    return reports.queue(name, sizes.wideQueueDepth());
  }
}
