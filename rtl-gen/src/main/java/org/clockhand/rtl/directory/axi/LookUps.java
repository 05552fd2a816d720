package org.clockhand.rtl.directory.axi;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.encode;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.lowestSet;
import static org.clockhand.rtl.hdl.Signals.oneHotSelect;

import java.util.List;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.rtl.directory.axi.IndexBundles.Address;
import org.clockhand.rtl.directory.axi.IndexBundles.Finding;
import org.clockhand.rtl.directory.axi.IndexBundles.LookUp;
import org.clockhand.rtl.directory.axi.IndexBundles.Question;
import org.clockhand.rtl.directory.axi.IndexBundles.Sent;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.unit.Hashes;

/** Reads the bucket of each request ahead of its turn, and searches it for the key. */
final class LookUps extends Component {
  private static final int DEPTH = AxiIndexShape.LOOK_UPS;

  final StreamOf<Request> requests;
  final StreamOf<Question> again;
  final StreamOf<Address> reads;
  final StreamOf<LookUp> out;
  final Wire retires = input("retires", 1).comment("A request has taken effect.");
  final Wire beat = input("beat", MemoryWord.BEAT_BITS).comment("Four cells.");
  final Wire beatIsHere = input("beat_is_here", 1).comment("They are the next of the oldest read.");
  final Wire stamp;
  private final IndexBundles bundles;
  private final Reg toRepeat;

  LookUps(IndexBundles bundles) {
    super("look_ups");
    this.bundles = bundles;
    header(
        "Reads the bucket of each request ahead of its turn, and searches it for the key. Up to %d look-ups are under way, and they stay in order."
            .formatted(DEPTH),
        "that of the memory, and eight cycles.",
        "each look-up that is taken either retires or comes back on again, before the next is taken.");
    requests = StreamOf.input(this, Channel.of("req", "A request is offered", bundles.request()));
    again =
        StreamOf.input(
            this,
            Channel.of("again", "The oldest look-up is to be sent again", bundles.question()));
    reads =
        StreamOf.output(
            this, Channel.of("read", "A bucket is to be read", bundles.bucketAddress()));
    out =
        StreamOf.output(this, Channel.of("out", "The oldest look-up is offered", bundles.lookUp()));
    stamp =
        input("stamp", bundles.stampBits()).comment("The cell writes that were answered so far.");
    toRepeat =
        reg("to_repeat", addressBits(DEPTH) + 1, 0)
            .comment(
                "The look-ups that must yet follow one that was sent again, to keep the order.");

    StreamOf<LookUp> done = search(send(admit(hash()))).queue("found", DEPTH);
    done.with(LookUp::spoilt, done.field(LookUp::spoilt).or(toRepeat.any())).to(out);
  }

  private StreamOf<Question> hash() {
    section(
        "Hash the key",
        "A bucket is the key's low bits, XORed with a hash of the rest: a linear part, and the ANDs of neighbouring bits of a second one.");
    AxiIndexShape shape = bundles.shape();
    StreamOf<Request> taken = requests.skidded("request_skid").staged("taken");
    Signal key = taken.field(Request::key);
    Signal rest = Hashes.above(key, shape.bucketBits());
    Signal offset = Hashes.twisted(shape.linear(), shape.twist(), rest, "rest");
    return taken
        .map(bundles.question())
        .with(Question::bucket, key.resize(shape.bucketBits()).xor(offset))
        .staged("hashed");
  }

  private StreamOf<Question> admit(StreamOf<Question> hashed) {
    section(
        "Admit a new request, or repeat the old ones",
        "If one look-up is sent again, all those behind it are too, and no new one enters meanwhile.");
    Reg underWay =
        reg("under_way", toRepeat.width(), 0)
            .comment("The requests that were admitted, and have not retired.");
    StreamOf<Question> next = StreamOf.wires(this, "next", bundles.question());
    Signal admits = wire("may_admit", anyOf(underWay.high(1), again.valid(), toRepeat.any()).not());
    next.valid().set(again.valid().or(hashed.valid().and(admits)));
    next.unpack(again.valid().mux(again.packed(), hashed.packed()));
    again.ready().set(next.ready());
    hashed.ready().set(next.ready().and(admits));
    when(
        hashed.fire().ne(retires),
        () -> underWay.next(retires.mux(underWay.sub(1), underWay.add(1))));
    when(again.fire(), () -> toRepeat.next(toRepeat.any().mux(toRepeat, underWay).sub(1)));
    return next;
  }

  private StreamOf<Sent> send(StreamOf<Question> questions) {
    section("Send it", "Its stamp says which writes the memory is sure to show.");
    Fork<Question> both = questions.fork(Fork.Pace.TOGETHER, "ask", "await");
    both.get(0)
        .map(bundles.bucketAddress())
        .with(Address::number, questions.field(Question::bucket))
        .staged("bucket")
        .to(reads);
    return both.get(1)
        .map(bundles.sent())
        .with(Sent::stamp, stamp)
        .queue("sent", DEPTH)
        .staged("awaited");
  }

  private StreamOf<LookUp> search(StreamOf<Sent> sent) {
    section(
        "Search the bucket",
        "A cell that was being written may hold anything, even this key. The log corrects it, but only one match is kept for that. So two spoil the look-up.");
    Finding fields = bundles.finding();
    Reg beats =
        reg("beats", addressBits(AxiIndexShape.BUCKET_BEATS), 0)
            .comment("Those of this bucket that came before.");
    when(beatIsHere, () -> beats.next(beats.add(1)));
    List<MemoryWord> cells = MemoryWord.in(beat);
    Signal key = sent.field(each -> each.question().key());
    Signal matches =
        wire(
            "has_key",
            fromBits(
                cells.stream()
                    .map(cell -> cell.used().and(cell.key(bundles.request().key()).eq(key)))
                    .toList()));
    Signal isHere = wire("is_in_beat", matches.any());
    BundleSignals<Finding, Reg> earlier = BundleSignals.registers(this, "earlier_", fields);
    Reg wasSpoilt = reg("earlier_spoilt", 1).comment("Two cells of the earlier beats matched.");
    Signal wasFound = wire("was_found", earlier.get(Finding::found).and(beats.any()));

    StreamOf<LookUp> result = StreamOf.wires(this, "result", bundles.lookUp());
    result.copy(sent);
    Signal used = earlier.get(Finding::used);
    result
        .field(each -> each.finding().used())
        .set(
            concat(
                fromBits(cells.stream().map(MemoryWord::used).toList()),
                used.high(used.width() - cells.size())));
    result.field(each -> each.finding().found()).set(isHere.or(wasFound));
    result
        .field(each -> each.finding().way())
        .set(wasFound.mux(earlier.get(Finding::way), concat(beats, encode(matches))));
    Signal record =
        oneHotSelect(matches, cells.stream().map(cell -> cell.link(fields.record())).toList());
    result
        .field(each -> each.finding().record())
        .set(wasFound.mux(earlier.get(Finding::record), record));
    if (fields.slot().isPresent()) {
      Signal slot =
          oneHotSelect(matches, cells.stream().map(cell -> cell.slot(fields.slot())).toList());
      result
          .field(each -> each.finding().slot())
          .set(wasFound.mux(earlier.get(Finding::slot), slot));
    }
    Signal twice = wire("matches_twice", matches.ne(lowestSet(matches)).or(isHere.and(wasFound)));
    result.field(LookUp::spoilt).set(twice.or(wasSpoilt.and(beats.any())));
    when(
        beatIsHere,
        () -> {
          earlier.signals().forEach((field, register) -> register.next(result.field(field.name())));
          wasSpoilt.next(result.field(LookUp::spoilt));
        });
    result.valid().set(beatIsHere.and(beats.all()));
    sent.ready().set(result.valid());
    assertThat("beat_is_awaited", beatIsHere.implies(sent.valid().and(result.ready())));
    return result;
  }
}
