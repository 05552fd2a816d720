package org.clockhand.rtl.ndn.admit;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.List;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Fifo;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Links;

/** Keeps Data that nobody asked for from the engine. */
public final class Admitter extends Component {
  /** A pulse for each of a series of events, with one bit about it. */
  public record Report(Wire happens, Wire bit) {}

  public final Stream in;
  public final Stream out;

  /** From the dispatcher: an Interest has been judged, and whether it has a candidate. */
  public final Report judged;

  /** From the replier: a candidate has its verdict, and whether that is a hit. */
  public final Report verdict;

  private final Geometry sizes;

  public Admitter(Links links) {
    super("admitter");
    sizes = links.sizes();
    header(
        "Lets a Data ask the engine for a slot only if its name is pending. Whether an Interest passes unanswered may be known only after its candidate has been read. So Interests go on at once and reach the table later, in order, and a Data waits until the table has had all before it.",
        "a cycle at most for an Interest, while the line has room. A Data waits for every earlier verdict, and then for the table.",
        "each Interest that leaves is judged, and each candidate gets a verdict, in order.");
    in = Streams.input(this, links.hashed("in"));
    out = Streams.output(this, links.hashed("out"));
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
    Signal isData = in.field("is_data");
    Signal usesTable = wire("uses_table", in.field("concerns_wait"));
    Reg linedUp = reg("lined_up", 1, 0).comment("That has been done.");
    Stream note = Stream.wires(this, "note", table.requests.fields());
    note.valid().set(allOf(in.valid(), usesTable, linedUp.not()));
    Links.copy(in, note, "is_data", "hash");
    note.field("time").set(isData.mux(in.field("time"), in.field("deadline")));
    linedUp.next(linedUp.or(note.fire()).andNot(in.fire()));
    // A small store has no room for a line, so there the packet itself stays for the table.
    serve(sizes.isSmall() ? note : Fifo.after(this, "line", note, lineDepth()), table);

    section("Send it on");
    Reg decided = reg("decided", 1, 0).comment("The table has looked for the Data's name.");
    Reg solicited = reg("solicited", 1).comment("It was pending.");
    Reg sent = reg("sent", 1, 0).comment("The packet has gone on.");
    decided.next(decided.or(table.decides).andNot(in.fire()));
    when(table.decides, () -> solicited.next(table.wasPending));
    sent.next(sent.or(out.fire()).andNot(in.fire()));
    Signal hasTime = wire("has_time", Geometry.tellsTime(in.field("time")));
    Signal admitted = wire("admitted", allOf(decided, solicited, hasTime));
    // An Interest that went on before it had a place in the line would overflow the other queues.
    Signal mayGo = wire("may_go", isData.mux(decided, sizes.isSmall() ? TRUE : linedUp));
    out.valid().set(allOf(in.valid(), sent.not(), usesTable.implies(mayGo)));
    for (Stream.Field field : in.fields()) {
      Signal value = in.field(field.name());
      out.field(field.name())
          .set(field.name().equals("asks") ? value.and(isData.implies(admitted)) : value);
    }
    in.ready().set(sent.and(usesTable.implies(linedUp)));
  }

  private void serve(Stream oldest, PendingTable table) {
    section("Give the table each Data, and each Interest that turns out to be unanswered");
    Stream judgements = queue("judgements", judged);
    Stream verdicts = queue("verdicts", verdict);
    Signal isInterest = oldest.field("is_data").not();
    Signal wasRead = judgements.data();
    Signal fateIsKnown =
        wire("fate_is_known", judgements.valid().and(wasRead.implies(verdicts.valid())));
    Signal answered = wire("answered", allOf(isInterest, wasRead, verdicts.data()));
    Signal isDue = wire("is_due", oldest.valid().and(isInterest.implies(fateIsKnown)));
    table.requests.valid().set(isDue.andNot(answered));
    Links.copy(oldest, table.requests, "is_data", "hash", "time");
    oldest.ready().set(isDue.and(answered.or(table.requests.ready())));
    judgements.ready().set(oldest.ready().and(isInterest));
    verdicts.ready().set(judgements.ready().and(wasRead));
  }

  /** It cannot overflow, since each of its items belongs to an Interest in the line. */
  private Stream queue(String name, Report report) {
    Fifo queue = instance(name, new Fifo(List.of(new Stream.Field("data", 1)), lineDepth()));
    queue.in.valid().set(report.happens());
    queue.in.data().set(report.bit());
    assertThat(name + "_have_room", queue.in.stalled().not());
    return queue.out;
  }

  private int lineDepth() {
    return sizes.wideQueueDepth();
  }
}
