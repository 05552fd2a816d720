package org.clockhand.rtl.ndn.name;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.select;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Packed;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Packer;
import org.clockhand.rtl.ndn.link.RangeReader;
import org.clockhand.rtl.ndn.link.Tap;

/** Reads a name from the input buffer, and hashes it. */
public final class NameHash extends Component {
  private static final int WORD_BYTES = 8;

  public final Wire key;
  public final Wire starts;
  public final Wire place;
  public final Wire bytes;
  public final Tap tap;
  public final StreamOf<SipHash.Digest> hash;

  public NameHash(Bundles bundles) {
    super("name_hash");
    header(
        "Reads a name from the input buffer, cuts it into words, and hashes those.",
        "about 14 cycles, and four for each word of eight bytes.",
        "place and bytes hold from starts until the hash is taken. The name is not empty.");
    Geometry sizes = bundles.sizes();
    key = input("secret", 128).comment("The key of the hash.");
    starts = input("starts", 1).comment("A pulse for each name.");
    place = input("place", sizes.placeBits()).comment("Where its value lies in the input buffer.");
    bytes = input("bytes", sizes.offsetBits()).comment("Its length.");
    tap = Tap.ofReader(this, sizes);
    hash = StreamOf.output(this, SipHash.DIGESTS);
    Wire hungry = wire("hungry", 1);
    RangeReader reader =
        new RangeReader(this, bundles, tap, new RangeReader.Range(place, bytes), starts, hungry);

    section(
        "Shift the name to the first lane",
        "A beat is asked for only once there is room for it, which leaves the parser most of the read port.");
    Packer packer = instance("packer", new Packer(bundles));
    packer.restart.set(starts);
    packer.lead.set(0);
    reader.pieces.to(packer.in);
    StreamOf<Packed> beats = packer.out.staged("aligned");
    hungry.set(beats.valid().or(packer.out.valid()).not());

    section(
        "Cut it into words",
        "The last word has fewer than eight bytes of the name, perhaps none, and then the length.");
    SipHash siphash = instance("siphash", new SipHash());
    siphash.key.set(key);
    StreamOf<SipHash.Word> words = siphash.words;
    int wordBits = Sizes.addressBits(WORD_BYTES);
    Reg busy = reg("cutting", 1, 0).comment("Words are left.");
    Reg index = reg("index", bytes.width() - wordBits).comment("The number of the next.");
    Reg isLast = reg("is_last", 1).comment("It is the last.");
    Signal lastIndex = bytes.high(index.width());
    when(
            starts,
            () -> {
              busy.next(true);
              index.next(0);
              isLast.next(lastIndex.none());
            })
        .elseWhen(
            words.fire(),
            () -> {
              busy.next(isLast.not());
              index.next(index.add(1));
              isLast.next(index.add(1).eq(lastIndex));
            });
    Signal onlyLength = wire("only_length", isLast.and(bytes.low(wordBits).none()));
    List<Signal> inBeat = split(beats.field(Packed::data), Long.SIZE);
    Signal within = inBeat.size() == 1 ? Signals.TRUE : index.low(sizes.laneBits() - wordBits);
    Signal word =
        wire("word", inBeat.size() == 1 ? beats.field(Packed::data) : select(within, inBeat));
    words.valid().set(busy.and(beats.valid().or(onlyLength)));
    words
        .data()
        .set(
            concat(
                isLast.mux(bytes.low(Byte.SIZE), word.high(Byte.SIZE)),
                word.low(Long.SIZE - Byte.SIZE).gate(onlyLength.not())));
    words.field(SipHash.Word::last).set(isLast);
    beats.ready().set(words.ready().and(within.all().or(isLast)));
    siphash.hash.to(hash);
  }
}
