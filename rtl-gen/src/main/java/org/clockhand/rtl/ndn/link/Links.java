package org.clockhand.rtl.ndn.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Stream;

/** The streams between the stages of a content store. */
public record Links(Geometry sizes) {
  /** What is to become of a frame. */
  public enum Action {
    PASS,
    /** It passes, and its Data is written to a slot. */
    STORE,
    /** It is an Interest, and passes only if its reply is called off. */
    ANSWER,
    /** It is an Interest, and passes because the memory failed to write its Data. */
    SPOILED
  }

  public static final int ACTION_BITS = 2;

  /** AXI4-Stream, as at the ports. */
  public Channel<?> beats(String name, String offer) {
    return channel(
        name,
        offer,
        data(),
        field("keep", sizes.lanes(), "Which of them are there"),
        field("last", 1, "It ends the frame"),
        user());
  }

  public Channel<?> frames() {
    return channel(
        "frame",
        "All that matters of a frame is in the input buffer",
        field("base", sizes.bufferBits(), "Its first beat there"),
        field(
            "bytes",
            sizes.offsetBits(),
            "Its bytes, up to a gap in tkeep or the end of the window"),
        field("time", Geometry.TIME_BITS, "When it began"),
        user());
  }

  public Channel<?> packets(String name) {
    return channel(
        name,
        "A frame has been parsed",
        field("is_interest", 1, "It holds an Interest"),
        field(
            "is_data",
            1,
            "It holds a Data; if neither, the fields after concerns_wait mean nothing"),
        field("asks", 1, "It is an Interest that may be answered, or a Data that may be stored"),
        field("concerns_wait", 1, "It is either, and not under /localhost"),
        field("must_be_fresh", 1, "The Interest refuses stale Data"),
        field("time", Geometry.TIME_BITS, "When it came"),
        field("deadline", Geometry.TIME_BITS, "When the Interest expires, or the Data turns stale"),
        field("start", sizes.offsetBits(), "The offset of the Interest or Data in the frame"),
        field("bytes", sizes.offsetBits(), "Its length"),
        field("name_offset", Geometry.SHORT_BITS, "The bytes of it before the name's value"),
        namePlace(),
        nameBytes(),
        tokenPlace(),
        tokenBytes(),
        user());
  }

  public Channel<?> hashed(String name) {
    List<Field> fields = new ArrayList<>(packets(name).fields());
    fields.add(field("hash", Long.SIZE, "The keyed hash of the name"));
    return channel(name, "A frame's name has been hashed", fields.toArray(Field[]::new));
  }

  public Channel<?> jobs() {
    return channel(
        "job",
        "The next frame has been looked up",
        field("action", ACTION_BITS, "What is to become of it"),
        field("first_beat", sizes.beatBits(), "The beat of the frame in which its Data starts"),
        address(),
        lastBeat());
  }

  public Channel<?> candidates() {
    return channel(
        "candidate",
        "A slot is being read that may answer an Interest",
        namePlace(),
        nameBytes(),
        tokenPlace(),
        tokenBytes(),
        user(),
        field("lane", sizes.laneBits(), "The offset in the slot of the Data's first byte"),
        field("bytes", sizes.offsetBits(), "Its length"),
        field("name_offset", Geometry.SHORT_BITS, "The bytes of the Data before the name's value"));
  }

  public Channel<?> verdicts() {
    return channel(
        "verdict",
        "A candidate has been read in full",
        field("hit", 1, "It is sent as the reply"),
        field("failed", 1, "The memory could not read it"));
  }

  public Channel<?> reads() {
    return channel("read", "A slot is to be read", address(), lastBeat());
  }

  public Channel<?> fetched() {
    return channel(
        "fetched",
        "A beat of a slot has been read",
        data(),
        field("failed", 1, "The memory reported an error"));
  }

  public Channel<?> writes() {
    return channel(
        "write",
        "A beat is to be written",
        field("address", sizes.addressBits(), "Where"),
        field("left", sizes.beatBits(), "How many more of this Data follow"),
        data());
  }

  /** Runs of bytes that start and end anywhere in a beat. */
  public Channel<?> pieces(String name) {
    return channel(
        name,
        "A run of bytes is offered",
        data(),
        field("from", sizes.laneBits(), "The lane of the first that counts"),
        through(),
        field("last", 1, "No more runs follow"));
  }

  /** Beats that are filled from the first lane. */
  public Channel<?> packed(String name) {
    return channel(
        name,
        "A beat is offered; all but the last are full",
        field("data", sizes.dataBits(), "Its bytes, and then zeros"),
        through(),
        field("last", 1, "It is the last"));
  }

  public static Channel<?> channel(String name, String offer, Field... fields) {
    return Channel.of(
        name,
        offer,
        new Bundle() {
          @Override
          public List<Field> fields() {
            return Arrays.stream(fields).filter(Field::isPresent).toList();
          }
        });
  }

  public static Field field(String name, int bits, String meaning) {
    return new Field(name, bits, Field.Kind.BITS, meaning);
  }

  /** Sets these fields of {@code to} to those of the same name in {@code from}. */
  public static void copy(Stream from, Stream to, String... fields) {
    for (String field : fields) {
      to.field(field).set(from.field(field));
    }
  }

  private Field data() {
    return field("data", sizes.dataBits(), "The bytes of the beat");
  }

  private Field through() {
    return field("through", sizes.laneBits(), "The lane of the last that counts");
  }

  private Field user() {
    return field("user", sizes.shape().userBits(), "Its tuser");
  }

  private Field namePlace() {
    return field(
        "name_place", sizes.placeBits(), "Where the name's value lies in the input buffer");
  }

  private Field nameBytes() {
    return field("name_bytes", sizes.offsetBits(), "Its length");
  }

  private Field tokenPlace() {
    return field("token_place", sizes.placeBits(), "Where the PitToken lies there");
  }

  private Field tokenBytes() {
    return field("token_bytes", Geometry.SHORT_BITS, "Its length, or 0 if there is none");
  }

  private Field address() {
    return field("address", sizes.addressBits(), "The slot's first beat in the payload memory");
  }

  private Field lastBeat() {
    return field("last_beat", sizes.beatBits(), "The last beat of the slot that the Data reaches");
  }
}
