package org.clockhand.model.spec.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;

/** The ports of an NDN content store, beside the clock and the reset. */
public final class ContentStorePorts implements Ports {
  public static final String IN = "s_axis";
  public static final String REPLY = "m_reply_axis";
  public static final String PASS = "m_pass_axis";
  public static final String MEMORY = "m_axi";

  /** What the content store counts, from the last reset. */
  public enum Counter {
    INTERESTS("Interests that were understood, whether or not they were answered"),
    DATA("Data packets that were understood, whether or not they were stored"),
    OTHERS("All other frames: Nacks, fragments, and what is malformed, too long or out of hops"),
    HITS("Interests that were answered"),
    STORES("Data packets that were given a slot, or that replaced the Data in one"),
    EVICTIONS("Those for which the policy chose a victim"),
    MEMORY_ERRORS("Interests that passed because the memory failed to write or read their Data");

    private final String meaning;

    Counter(String meaning) {
      this.meaning = meaning;
    }

    public String port() {
      return "stat_" + name().toLowerCase(Locale.ROOT);
    }
  }

  private final List<Field> inputs = new ArrayList<>();
  private final List<Field> outputs = new ArrayList<>();
  private final List<Field> all = new ArrayList<>();
  private final ContentStoreShape shape;

  public ContentStorePorts(EngineSpec spec) {
    shape = spec.contentStore();
    stream(IN, "each frame holds one NDN packet", inputs, outputs);
    stream(REPLY, "each frame is the Data that answers an Interest", outputs, inputs);
    stream(PASS, "each frame is one that was not answered, unchanged", outputs, inputs);
    add(inputs, Field.number("now_ms", 32, "The time in milliseconds; a step back is a wrap"));
    add(
        inputs,
        Field.bits("hash_key", 128, "The secret key of the name hash; steady from reset on"));
    if (shape.payload() == ContentStoreShape.Payload.AXI) {
      memory(shape.axiAddressBits(spec.entries()));
    }
    for (Counter counter : Counter.values()) {
      add(outputs, Field.number(counter.port(), shape.counterBits(), counter.meaning));
    }
  }

  @Override
  public List<Field> inputs() {
    return List.copyOf(inputs);
  }

  @Override
  public List<Field> outputs() {
    return List.copyOf(outputs);
  }

  /** Inputs and outputs, bus by bus. */
  public List<Field> all() {
    return List.copyOf(all);
  }

  private void stream(String bus, String offer, List<Field> forward, List<Field> back) {
    channel(
        bus + "_t",
        "A beat is offered: " + offer,
        forward,
        back,
        Field.bits("data", shape.dataBits(), "Its bytes; the first is in bits 7:0"),
        Field.bits("keep", shape.beatBytes(), "Which of them are there"),
        Field.flag("last", "It ends the frame"),
        Field.bits("user", shape.userBits(), "Yours, such as a face number"));
  }

  private void memory(int addressBits) {
    burst("aw", "A write burst is offered", addressBits);
    channel(
        MEMORY + "_w",
        "A beat to write is offered",
        outputs,
        inputs,
        Field.bits("data", shape.dataBits(), "Its bytes"),
        Field.bits("strb", shape.beatBytes(), "Always all ones"),
        Field.flag("last", "It ends the burst"));
    channel(
        MEMORY + "_b",
        "A write burst is done",
        inputs,
        outputs,
        Field.bits("id", 1, "Ignored"),
        Field.bits("resp", 2, "After anything but OKAY, that Data is never sent"));
    burst("ar", "A read burst is offered", addressBits);
    channel(
        MEMORY + "_r",
        "A beat that was read is offered",
        inputs,
        outputs,
        Field.bits("id", 1, "Ignored"),
        Field.bits("data", shape.dataBits(), "Its bytes"),
        Field.bits("resp", 2, "After anything but OKAY, the Interest passes unanswered"),
        Field.flag("last", "Ignored: the content store counts the beats"));
  }

  private void burst(String channel, String offer, int addressBits) {
    channel(
        MEMORY + "_" + channel,
        offer,
        outputs,
        inputs,
        Field.bits("id", 1, "Always 0, so that the memory keeps the order"),
        Field.number("addr", addressBits, "Its first byte"),
        Field.number("len", 8, "Its beats less one; at most 15"),
        Field.number("size", 3, "Always the whole width"),
        Field.bits("burst", 2, "Always INCR"),
        Field.bits("cache", 4, "Always 0010: modifiable, and not bufferable"),
        Field.bits("prot", 3, "Always 000"));
  }

  private void add(List<Field> direction, Field port) {
    direction.add(port);
    all.add(port);
  }

  private void channel(
      String prefix, String offer, List<Field> forward, List<Field> back, Field... payload) {
    add(forward, Field.flag(prefix + "valid", offer));
    add(back, Field.flag(prefix + "ready", "It is taken"));
    for (Field field : payload) {
      add(forward, new Field(prefix + field.name(), field.bits(), field.kind(), field.meaning()));
    }
  }
}
