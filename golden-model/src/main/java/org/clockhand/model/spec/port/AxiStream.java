package org.clockhand.model.spec.port;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;

import java.util.List;

/** An AXI4-Stream port. */
public record AxiStream(Channel<Beat> beats, boolean enters) implements Bus {
  /** Any signal but the data may be absent. */
  public record Beat(Field data, Field keep, Field last, Field user) implements Bundle {
    /** Of frames that have any number of bytes. */
    public static Beat ofFrames(int dataBits, int userBits) {
      return new Beat(
          bits("data", dataBits, "Its bytes; the first is in bits 7:0"),
          bits("keep", dataBits / Byte.SIZE, "Which of them are there"),
          flag("last", "It ends the frame"),
          bits("user", userBits, "Yours, such as a face number"));
    }

    /** Of items that each fill one beat. */
    public static Beat ofItems(int dataBits, String meaning, boolean hasLast) {
      Beat bare = ofFrames(0, 0);
      return new Beat(
          bits("data", dataBits, meaning),
          bare.keep,
          flag("last", "Always 1: each beat is a packet").onlyIf(hasLast),
          bare.user);
    }
  }

  public AxiStream {
    beats = beats.prefixed(beats.name() + "_t");
  }

  public static AxiStream slave(String name, String offer, Beat beat) {
    return new AxiStream(Channel.of(name, offer, beat), true);
  }

  public static AxiStream master(String name, String offer, Beat beat) {
    return new AxiStream(Channel.of(name, offer, beat), false);
  }

  @Override
  public String name() {
    return beats.name();
  }

  @Override
  public List<End> ends() {
    return List.of(new End(beats, enters));
  }
}
