package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.anyOf;

import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.ndn.link.Fifo;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Links;
import org.clockhand.rtl.ndn.link.Tap;
import org.clockhand.rtl.unit.Storage;

/** Holds each frame until it is known what becomes of it. */
final class InputBuffer extends Component {
  final Stream in;
  final Stream out;
  final Signal tail;
  final Tap replier;
  final Tap hasher;
  final Tap parser;

  InputBuffer(Links links) {
    super("input_buffer");
    Geometry sizes = links.sizes();
    header(
        "Holds each frame until it is known what becomes of it. A queue keeps the beats in order, and its read port is busy with them. So a copy of their bytes serves those who read here and there.",
        "two cycles through the queue, and one for a read of the copy.",
        "a frame is read in the copy only until it starts to leave the queue.");
    in = Streams.input(this, links.beats("in", "A beat arrives"));
    out = Streams.output(this, links.beats("out", "The oldest beat is offered"));
    replier = Tap.ofBuffer(this, "replier", sizes);
    hasher = Tap.ofBuffer(this, "hasher", sizes);
    parser = Tap.ofBuffer(this, "parser", sizes);

    section("Queue the beats");
    Fifo.after(this, "beats", in, sizes.bufferBeats()).connectTo(out);

    section("Copy their bytes");
    Ram copy =
        ram("copy", sizes.bufferBeats(), sizes.dataBits(), ReadDuringWrite.UNDEFINED)
            .purpose(Storage.BUFFERS);
    Reg next = reg("next", sizes.bufferBits(), 0).comment("Drives tail.");
    when(in.fire(), () -> next.next(next.add(1)));
    copy.write(in.fire(), next, in.data());
    tail = output("tail", next).comment("Where the arriving beat goes.");

    section("Share the copy's read port", "The stage with the oldest frame comes first.");
    Signal beat =
        wire(
            "beat",
            replier.wants().mux(replier.beat(), hasher.wants().mux(hasher.beat(), parser.beat())));
    Signal data = copy.read(anyOf(replier.wants(), hasher.wants(), parser.wants()), beat);
    serve("replier", replier, Signals.FALSE, data);
    serve("hasher", hasher, replier.wants(), data);
    serve("parser", parser, replier.wants().or(hasher.wants()), data);
  }

  private void serve(String name, Tap tap, Signal taken, Signal data) {
    tap.loaded().set(delay(name + "_won", tap.wants().andNot(taken)).comment("It had the port."));
    tap.data().set(data);
  }
}
