package org.clockhand.rtl.hdl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.elaboration.Widths;

/**
 * A ready/valid channel with AXI-Stream's rules: an item moves in a cycle where both are high, and
 * once offered it stays, unchanged, until then. Its signals are {@code <name>_valid}, {@code
 * <name>_ready} and {@code <name>_<field>}.
 */
public final class Stream {
  /** One part of the payload. */
  public record Field(String name, int width) {}

  private static final String DATA = "data";

  private final String name;
  private final List<Field> fields;
  private final Wire valid;
  private final Wire ready;
  private final List<Wire> payload = new ArrayList<>();
  private final Signal fire;

  private Stream(
      String name,
      List<Field> fields,
      BiFunction<String, Integer, Wire> forward,
      BiFunction<String, Integer, Wire> backward) {
    this.name = name;
    this.fields = List.copyOf(fields);
    valid = forward.apply(name + "_valid", 1);
    ready = backward.apply(name + "_ready", 1);
    fields.forEach(field -> payload.add(forward.apply(name + "_" + field.name(), field.width())));
    fire = valid.and(ready).named(name + "_fire");
  }

  /** Ports through which items enter {@code owner}. */
  public static Stream input(Component owner, String name, List<Field> fields) {
    return new Stream(name, fields, owner::input, owner::output).comment("An item is offered.");
  }

  /** As above, with the one field {@code data}. */
  public static Stream input(Component owner, String name, int width) {
    return input(owner, name, List.of(new Field(DATA, width)));
  }

  /** Ports through which items leave {@code owner}. */
  public static Stream output(Component owner, String name, List<Field> fields) {
    return new Stream(name, fields, owner::output, owner::input).comment("An item is offered.");
  }

  /** As above, with the one field {@code data}. */
  public static Stream output(Component owner, String name, int width) {
    return output(owner, name, List.of(new Field(DATA, width)));
  }

  /** Wires inside {@code owner}. */
  public static Stream wires(Component owner, String name, List<Field> fields) {
    return new Stream(name, fields, owner::wire, owner::wire);
  }

  /** As above, with the one field {@code data}. */
  public static Stream wires(Component owner, String name, int width) {
    return wires(owner, name, List.of(new Field(DATA, width)));
  }

  /** Says what it means that {@code valid} is high. Each field may then get its own comment. */
  public Stream comment(String offer) {
    valid.comment(offer);
    ready.comment("It is taken.");
    payload.forEach(field -> field.comment("What " + name + "_valid offers."));
    return this;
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
    return payload.get(names.indexOf(fieldName));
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
    if (!payload.isEmpty()) {
      Signal bits = Signals.fromBits(payload);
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
