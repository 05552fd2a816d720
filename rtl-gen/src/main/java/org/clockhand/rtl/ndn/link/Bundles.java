package org.clockhand.rtl.ndn.link;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;

import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;

/** What the streams between the stages of a content store carry. */
public record Bundles(Geometry sizes) {
  /** What is to become of a frame. */
  public enum Action {
    PASS,
    /** It passes, and is neither an Interest nor a Data. */
    OTHER,
    /** It passes, and its Data is written to a slot. */
    STORE,
    /** It is an Interest, and passes only if its reply is called off. */
    ANSWER,
    /** It is an Interest, and passes because the memory failed to write its Data. */
    SPOILED
  }

  /** A beat at the ports, and what its frame's first byte tells. */
  public record Buffered(Field data, Field keep, Field last, Field user, Field isForeign)
      implements Bundle {}

  public record Arrival(Field base, Field bytes, Field time, Field user) implements Bundle {}

  public record Parsed(
      Field isInterest,
      Field isData,
      Field asks,
      Field concernsWait,
      Field mustBeFresh,
      Field time,
      Field period,
      Field deadline,
      Field start,
      Field bytes,
      Field nameOffset,
      Field namePlace,
      Field nameBytes,
      Field tokenPlace,
      Field tokenBytes,
      Field user,
      Field hash)
      implements Bundle {}

  /** What a node needs to know of the reply that a packet may get. */
  public record ReplySize(Field user, Field tokenBytes, Field dataBytes) implements Bundle {}

  public record Job(Field action, Field firstBeat, Field address, Field lastBeat, ReplySize reply)
      implements Bundle {}

  public record Fate(Field isAnswered, ReplySize reply) implements Bundle {}

  public record Candidate(
      Field namePlace,
      Field nameBytes,
      Field tokenPlace,
      Field tokenBytes,
      Field user,
      Field lane,
      Field bytes,
      Field nameOffset)
      implements Bundle {}

  public record ReadVerdict(Field hit, Field failed) implements Bundle {}

  public record SlotRead(Field address, Field lastBeat) implements Bundle {}

  public record Fetched(Field data, Field failed) implements Bundle {}

  public record SlotWrite(Field address, Field left, Field data) implements Bundle {}

  /** At least one byte of the input buffer. */
  public record Range(Field place, Field bytes) implements Bundle {}

  /** What goes along with the bytes of a reply. Other bytes lack it. */
  public record Marks(Field user, Field differs, Field failed) implements Bundle {}

  /** A run of bytes that starts and ends anywhere in a beat. */
  public record Piece(Field data, Field from, Field through, Field last, Field lead, Marks marks)
      implements Bundle {
    public Piece withLead() {
      String meaning = "The lane for a first run's first byte; those below it then hold anything";
      return new Piece(data, from, through, last, bits("lead", from.bits(), meaning), marks);
    }
  }

  /** A beat that is filled from the first lane. */
  public record Packed(Field data, Field through, Field last, Marks marks) implements Bundle {}

  /** How far a packet has come, which decides the fields that it has. */
  private enum Progress {
    WALKED,
    TIMED,
    HASHED
  }

  public Bundles inWords() {
    return new Bundles(sizes.inWords());
  }

  /** As at the ports. */
  public Channel<Beat> beats(String name, String offer) {
    return Channel.of(name, offer, Beat.ofFrames(sizes.dataBits(), sizes.shape().userBits()));
  }

  public Channel<Buffered> buffered(String name, String offer) {
    Beat beat = beats(name, offer).bundle();
    Field isForeign = flag("is_foreign", "No packet starts as its frame does, so that has no job");
    return Channel.of(
        name, offer, new Buffered(beat.data(), beat.keep(), beat.last(), beat.user(), isForeign));
  }

  public Channel<Arrival> frames() {
    return Channel.of(
        "frame",
        "All that matters of a frame is in the input buffer",
        new Arrival(
            bits("base", sizes.bufferBits(), "Its first beat there"),
            offset("bytes", "Its bytes, up to a gap in tkeep or the end of the window"),
            time(),
            user()));
  }

  public Channel<Parsed> walked(String name) {
    return Channel.of(name, "A frame's elements have been read", parsed(Progress.WALKED));
  }

  public Channel<Parsed> packets(String name) {
    return Channel.of(name, "A frame has been parsed", parsed(Progress.TIMED));
  }

  public Channel<Parsed> hashed(String name) {
    return Channel.of(name, "A frame's name has been hashed", parsed(Progress.HASHED));
  }

  private Parsed parsed(Progress progress) {
    boolean isTimed = progress != Progress.WALKED;
    return new Parsed(
        flag("is_interest", "It holds an Interest"),
        flag("is_data", "It holds a Data; if neither, the fields after concerns_wait mean nothing"),
        flag("asks", "It is an Interest that may be answered, or a Data that may be stored"),
        flag("concerns_wait", "It is either, and not under /localhost"),
        flag("must_be_fresh", "The Interest refuses stale Data"),
        time().onlyIf(isTimed),
        bits("period", Geometry.TIME_BITS + 1, "Its lifetime or freshness; the top bit is for ever")
            .onlyIf(!isTimed),
        bits("deadline", Geometry.TIME_BITS, "When the Interest expires, or the Data turns stale")
            .onlyIf(isTimed),
        offset("start", "The offset of the Interest or Data in the frame"),
        offset("bytes", "Its length"),
        bits("name_offset", Geometry.SHORT_BITS, "The bytes of it before the name's value"),
        bits("name_place", sizes.placeBits(), "Where the name's value lies in the input buffer"),
        offset("name_bytes", "Its length"),
        bits("token_place", sizes.placeBits(), "Where the PitToken lies there"),
        bits("token_bytes", Geometry.SHORT_BITS, "Its length, or 0 if there is none"),
        user().onlyIf(isTimed),
        bits("hash", Long.SIZE, "The keyed hash of the name").onlyIf(progress == Progress.HASHED));
  }

  public Channel<Job> jobs() {
    SlotRead slot = reads().bundle();
    return Channel.of(
        "job",
        "The next frame has been looked up",
        new Job(
            bits("action", Sizes.addressBits(Action.values().length), "What is to become of it"),
            bits("first_beat", sizes.beatBits(), "The beat of the frame in which its Data starts"),
            slot.address(),
            slot.lastBeat(),
            replySize()));
  }

  public Channel<Fate> fates() {
    return Channel.of(
        "fate",
        "The next packet has been dealt with",
        new Fate(flag("is_answered", "It is an Interest, and gets a reply"), replySize()));
  }

  private ReplySize replySize() {
    boolean isInNode = sizes.isInNode();
    return new ReplySize(
        user().onlyIf(isInNode),
        parsed(Progress.TIMED).tokenBytes().onlyIf(isInNode),
        offset("data_bytes", "The length of the Data that answers").onlyIf(isInNode));
  }

  /** Data that was stored at another count is forgotten. */
  public Field flushes() {
    return bits("flushes", Integer.SIZE, "The node's count of flushes").onlyIf(sizes.isInNode());
  }

  public Channel<Candidate> candidates() {
    Parsed interest = parsed(Progress.TIMED);
    return Channel.of(
        "candidate",
        "A slot is being read that may answer an Interest",
        new Candidate(
            interest.namePlace(),
            interest.nameBytes(),
            interest.tokenPlace(),
            interest.tokenBytes(),
            user(),
            bits("lane", sizes.laneBits(), "The offset in the slot of the Data's first byte"),
            offset("bytes", "The Data's length"),
            bits("name_offset", Geometry.SHORT_BITS, "Its bytes before the name's value")));
  }

  public Channel<ReadVerdict> verdicts() {
    return Channel.of(
        "verdict",
        "A candidate has been read in full",
        new ReadVerdict(
            flag("hit", "It is sent as the reply"),
            flag("failed", "The memory could not read it")));
  }

  public Channel<SlotRead> reads() {
    return Channel.of(
        "read",
        "A slot is to be read",
        new SlotRead(
            bits("address", sizes.addressBits(), "The slot's first beat in the payload memory"),
            bits("last_beat", sizes.beatBits(), "The last of its beats that the Data reaches")));
  }

  public Channel<Fetched> fetched() {
    return Channel.of(
        "fetched",
        "A beat of a slot has been read",
        new Fetched(data(), flag("failed", "The memory reported an error")));
  }

  public Channel<SlotWrite> writes() {
    return Channel.of(
        "write",
        "A beat is to be written",
        new SlotWrite(
            bits("address", sizes.addressBits(), "Where"),
            bits("left", sizes.beatBits(), "How many more of this Data follow"),
            data()));
  }

  public Channel<Range> ranges() {
    return Channel.of(
        "range",
        "Bytes of the input buffer are to be read",
        new Range(bits("place", sizes.placeBits(), "The first"), offset("bytes", "How many")));
  }

  public Piece piece() {
    return piece(false);
  }

  public Piece pieceOfReply() {
    return piece(true);
  }

  private Piece piece(boolean isMarked) {
    return new Piece(
        data(),
        bits("from", sizes.laneBits(), "The lane of the first that counts"),
        through(),
        last(),
        flag("lead", "").onlyIf(false),
        new Marks(
            user().onlyIf(isMarked),
            flag("differs", "The names have differed so far").onlyIf(isMarked),
            flag("has_failed", "The memory has failed on a beat so far").onlyIf(isMarked)));
  }

  /** The beats that are made of such pieces. */
  public Channel<Packed> packed(String name, Piece piece) {
    return Channel.of(
        name,
        "A beat is offered; all but the last are full",
        new Packed(
            bits("data", sizes.dataBits(), "Its bytes, and then zeros"),
            through(),
            last(),
            piece.marks()));
  }

  private static Field last() {
    return flag("last", "It is the last of its bytes");
  }

  private Field data() {
    return bits("data", sizes.dataBits(), "The bytes of the beat");
  }

  private Field through() {
    return bits("through", sizes.laneBits(), "The lane of the last that counts");
  }

  private Field user() {
    return bits("user", sizes.shape().userBits(), "The tuser of the frame's first beat");
  }

  private Field offset(String name, String meaning) {
    return bits(name, sizes.offsetBits(), meaning);
  }

  private static Field time() {
    return bits("time", Geometry.TIME_BITS, "When the frame began");
  }
}
