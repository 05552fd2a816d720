package org.clockhand.rtl.hdl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.elaboration.Widths;

/**
 * A ready/valid channel with AXI-Stream's rules: an item moves in a cycle where both are high, and
 * once offered it stays, unchanged, until then. Its signals are {@code <name>_valid}, {@code
 * <name>_ready} and {@code <name>_<field>}. A {@link StreamOf} also knows its fields by type, and
 * has combinators.
 */
public sealed class Stream permits StreamOf {
  /** One part of the payload. */
  public record Field(String name, int width) {}

  private static final String DATA = "data";

  final String name;
  private final List<Field> fields;
  private final Wire valid;
  private final Wire ready;
  final Map<String, Wire> payload;
  private final Signal fire;

  Stream(String name, List<Field> fields, Wire valid, Wire ready, Map<String, Wire> payload) {
    this.name = name;
    this.fields = List.copyOf(fields);
    this.valid = valid;
    this.ready = ready;
    this.payload = payload;
    fire = valid.and(ready).named(name + "_fire");
  }

  private static Stream declare(
      String name,
      List<Field> fields,
      BiFunction<String, Integer, Wire> forward,
      BiFunction<String, Integer, Wire> backward) {
    Wire valid = forward.apply(name + "_valid", 1);
    Wire ready = backward.apply(name + "_ready", 1);
    Map<String, Wire> payload = new HashMap<>();
    for (Field field : fields) {
      payload.put(field.name(), forward.apply(name + "_" + field.name(), field.width()));
    }
    return new Stream(name, fields, valid, ready, payload);
  }

  /** Ports through which items enter {@code owner}. */
  public static Stream input(Component owner, String name, List<Field> fields) {
    return declare(name, fields, owner::input, owner::output).comment("An item is offered.");
  }

  /** As above, with the one field {@code data}. */
  public static Stream input(Component owner, String name, int width) {
    return input(owner, name, List.of(new Field(DATA, width)));
  }

  /** Ports through which items leave {@code owner}. */
  public static Stream output(Component owner, String name, List<Field> fields) {
    return declare(name, fields, owner::output, owner::input).comment("An item is offered.");
  }

  /** As above, with the one field {@code data}. */
  public static Stream output(Component owner, String name, int width) {
    return output(owner, name, List.of(new Field(DATA, width)));
  }

  /** Wires inside {@code owner}. */
  public static Stream wires(Component owner, String name, List<Field> fields) {
    return declare(name, fields, owner::wire, owner::wire);
  }

  /** As above, with the one field {@code data}. */
  public static Stream wires(Component owner, String name, int width) {
    return wires(owner, name, List.of(new Field(DATA, width)));
  }

  /** Says what it means that {@code valid} is high. Each field may then get its own comment. */
  public Stream comment(String offer) {
    valid.comment(offer);
    ready.comment("It is taken.");
    payload.values().forEach(field -> field.comment("What " + name + "_valid offers."));
    return this;
  }

  public String name() {
    return name;
  }

  public Wire valid() {
    return valid;
  }

  public Wire ready() {
    return ready;
  }

  /** Whether an item moves in this cycle. */
  public Signal fire() {
    return fire;
  }

  /** Whether an item is offered and not taken. */
  public Signal stalled() {
    return valid.andNot(ready);
  }

  public List<Field> fields() {
    return fields;
  }

  public Wire field(String fieldName) {
    List<String> names = fields.stream().map(Field::name).toList();
    if (!names.contains(fieldName)) {
      throw Origin.errorHere(
          "stream '%s' has no field '%s'. Use one of %s.".formatted(name, fieldName, names));
    }
    Wire wire = payload.get(fieldName);
    if (wire == null) {
      throw Origin.errorHere(
          "the field '%s' of stream '%s' has no value since map. Give it one by with."
              .formatted(fieldName, name));
    }
    return wire;
  }

  /** All fields in one word, the first in the lowest bits. */
  public Signal packed() {
    return Signals.fromBits(fields.stream().map(field -> field(field.name())).toList());
  }

  /** Sets all fields from such a word. */
  public void unpack(Signal word) {
    int low = 0;
    for (Field field : fields) {
      field(field.name()).set(word.slice(low + field.width() - 1, low));
      low += field.width();
    }
  }

  /** The field {@code data}. */
  public Wire data() {
    return field(DATA);
  }

  /** Hands this stream's items to {@code sink}, which must have the same fields. */
  public void connectTo(Stream sink) {
    if (!fields.equals(sink.fields)) {
      throw Origin.errorHere(
          "stream '%s' carries %s, but '%s' carries %s. Give them the same fields, or set each signal."
              .formatted(name, describeFields(), sink.name, sink.describeFields()));
    }
    sink.valid.set(valid);
    ready.set(sink.ready);
    fields.forEach(field -> sink.field(field.name()).set(field(field.name())));
  }

  /** Asserts in {@code owner} that an offered item stays, unchanged, until it is taken. */
  public void assertHandshake(Component owner) {
    handshake(owner, owner::assertThat);
  }

  /** Assumes in {@code owner} that an offered item stays, unchanged, until it is taken. */
  public void assumeHandshake(Component owner) {
    handshake(owner, owner::assume);
  }

  private void handshake(Component owner, BiConsumer<String, Signal> property) {
    Signal waiting =
        owner.delay(name + "_was_stalled", stalled(), 0).comment("An item was left waiting.");
    property.accept(name + "_valid_holds", waiting.implies(valid));
    if (!fields.isEmpty()) {
      Signal bits = packed();
      Signal before = owner.delay(name + "_last_payload", bits).comment("That item.");
      property.accept(name + "_payload_holds", waiting.implies(bits.eq(before)));
    }
  }

  private List<String> describeFields() {
    return fields.stream()
        .map(each -> each.name() + " (" + Widths.bits(each.width()) + ")")
        .toList();
  }
}
