package org.clockhand.rtl.ndn.payload;

import java.util.List;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Links;

/** A memory for the slots, which keeps no order between reads and writes. */
public abstract sealed class Payloads extends Component permits RamPayloads, AxiPayloads {
  /** Its ready falls only when a beat is taken, so its valid may depend on that. */
  public final Stream writes;

  public final Wire written;
  public final Wire writeFailed;
  public final Stream reads;
  public final Stream fetched;

  Payloads(String name, Links links) {
    super(name);
    writes = Streams.input(this, links.writes());
    written =
        output("written", 1).comment("A pulse for each Data, in order, once reads will see it.");
    writeFailed = output("write_failed", 1).comment("With written: some of it may not be there.");
    reads = Streams.input(this, links.reads());
    fetched = Streams.output(this, links.fetched());
  }

  /**
   * Cuts each read into steps of so many beats: a stream of {@code address}, and of {@code left},
   * the beats of the read after the step's first.
   */
  final Stream readSteps(int beats) {
    section("Step through each read");
    Reg busy = reg("reading", 1, 0).comment("Steps are left.");
    Reg address =
        reg("step_address", reads.field("address").width()).comment("Where the next begins.");
    Reg left =
        reg("step_left", reads.field("last_beat").width()).comment("The beats after that one.");
    Stream steps =
        Stream.wires(
            this,
            "step",
            List.of(
                new Stream.Field("address", address.width()),
                new Stream.Field("left", left.width())));
    reads.ready().set(busy.not());
    when(
            busy.not(),
            () -> {
              busy.next(reads.valid());
              address.next(reads.field("address"));
              left.next(reads.field("last_beat"));
            })
        .elseWhen(
            steps.ready(),
            () -> {
              busy.next(left.zeroExtend(left.width() + 1).ge(beats));
              address.next(address.add(beats % (1L << address.width())));
              left.next(left.sub(beats % (1L << left.width())));
            });
    steps.valid().set(busy);
    steps.field("address").set(address);
    steps.field("left").set(left);
    return steps;
  }
}
