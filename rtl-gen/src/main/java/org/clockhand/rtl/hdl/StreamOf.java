package org.clockhand.rtl.hdl;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Bundle.Member;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.hdl.block.Join;
import org.clockhand.rtl.hdl.block.Queue;

/**
 * A stream whose items are a {@link Bundle}, so that the compiler checks each field's name. A
 * combinator takes this stream's items, and returns them as a new stream. Its logic goes into the
 * component that must set this stream's ready.
 */
public final class StreamOf<B extends Bundle> extends Stream {
  private final B bundle;

  private StreamOf(String name, B bundle, Wire valid, Wire ready, Map<String, Wire> payload) {
    super(
        name,
        bundle.fields().stream().map(each -> new Field(each.name(), each.bits())).toList(),
        valid,
        ready,
        payload);
    this.bundle = bundle;
  }

  /** Ports through which items enter {@code owner}. */
  public static <B extends Bundle> StreamOf<B> input(Component owner, Channel<B> channel) {
    return over(channel, true, owner::port);
  }

  /** Ports through which items leave {@code owner}. */
  public static <B extends Bundle> StreamOf<B> output(Component owner, Channel<B> channel) {
    return over(channel, false, owner::port);
  }

  /** Wires inside {@code owner}. */
  public static <B extends Bundle> StreamOf<B> wires(Component owner, String name, B bundle) {
    return over(
        Channel.of(name, "", bundle),
        true,
        pin -> owner.wire(pin.field().name(), pin.field().bits()));
  }

  /** The stream on the wires that {@code wireOf} gives for the channel's pins. */
  public static <B extends Bundle> StreamOf<B> over(
      Channel<B> channel, boolean enters, Function<Pin, Wire> wireOf) {
    Iterator<Wire> wires = channel.pins(enters).stream().map(wireOf).toList().iterator();
    Wire valid = wires.next();
    Wire ready = wires.next();
    Map<String, Wire> payload = new HashMap<>();
    channel.fields().forEach(field -> payload.put(field.name(), wires.next()));
    return new StreamOf<>(channel.name(), channel.bundle(), valid, ready, payload);
  }

  public B bundle() {
    return bundle;
  }

  /** One of its fields, as in {@code field(Request::key)}. */
  public Wire field(Member<B> member) {
    return field(member.of(bundle).name());
  }

  /** The same, or a bit that is 0 if this design lacks the field. */
  public Signal fieldOrZero(Member<B> member) {
    return member.of(bundle).isPresent() ? field(member) : Signals.FALSE;
  }

  /** Hands the items to {@code sink}. */
  public void to(StreamOf<B> sink) {
    connectTo(sink);
  }

  /** Sets each field that its bundle shares with that of {@code source}, but no handshake. */
  public void copy(StreamOf<?> source) {
    source.map(bundle).payload.forEach((field, value) -> field(field).set(value));
  }

  /**
   * The items as another bundle. A field that both bundles share keeps its value, and each of the
   * others needs a {@link #with}.
   */
  public <C extends Bundle> StreamOf<C> map(C other) {
    Map<String, Wire> shared = new LinkedHashMap<>();
    other.fields().stream()
        .filter(bundle.fields()::contains)
        .forEach(field -> shared.put(field.name(), field(field.name())));
    return new StreamOf<>(name, other, valid(), ready(), shared);
  }

  /** The items with this value in one field, unless this design lacks the field. */
  public StreamOf<B> with(Member<B> member, Signal value) {
    var field = member.of(bundle);
    if (!field.isPresent()) {
      return this;
    }
    Wire wire = link(name + "_" + field.name(), field.bits());
    wire.assignAlways(value);
    Map<String, Wire> changed = new HashMap<>(payload);
    changed.put(field.name(), wire);
    return new StreamOf<>(name, bundle, valid(), ready(), changed);
  }

  public StreamOf<B> with(Member<B> member, long value) {
    return with(member, Signals.constant(value, member.of(bundle).bits()));
  }

  /** Only the items for which {@code wanted} is high. The others are taken at once, and dropped. */
  public StreamOf<B> keepIf(Signal wanted) {
    StreamOf<B> kept = branch(name + "_kept");
    kept.valid().set(valid().and(wanted));
    ready().set(wanted.implies(kept.ready()));
    return kept;
  }

  /** No item moves while {@code halts} is high. It must not rise under one that is on offer. */
  public StreamOf<B> haltWhen(Signal halts) {
    StreamOf<B> free = branch(name + "_free");
    free.valid().set(valid().andNot(halts));
    ready().set(free.ready().andNot(halts));
    return free;
  }

  /** Gives every item to each of these branches. */
  public Fork<B> fork(Fork.Pace pace, String... branches) {
    return new Fork<>(user(), this, pace, Arrays.stream(branches).map(this::branch).toList());
  }

  /**
   * An item for which {@code needs} is high waits for one of {@code other}, and both move at once.
   * So the other's fields may be read beside it.
   */
  public StreamOf<B> join(Stream other, Signal needs) {
    StreamOf<B> joined = branch("with_" + other.name);
    Join.connect(this, other, needs, joined);
    return joined;
  }

  /** The items a cycle later, from a {@link RegisterStage}. */
  public StreamOf<B> staged(String stage) {
    return itemsOn(stage, RegisterStage.after(user(), stage, this));
  }

  /** The items through a {@link SkidBuffer}, so that this stream's ready is a register. */
  public StreamOf<B> skidded(String buffer) {
    return itemsOn(buffer, SkidBuffer.after(user(), buffer, this));
  }

  /** The items through a {@link Queue} of this depth. */
  public StreamOf<B> queue(String queue, int depth) {
    Queue<B> block = user().instance(queue, new Queue<>(queue, bundle, depth));
    to(block.in);
    return itemsOn(queue, block.out);
  }

  private StreamOf<B> itemsOn(String called, Stream other) {
    return new StreamOf<>(called, bundle, other.valid(), other.ready(), other.payload);
  }

  /** The same fields, under a handshake of their own. */
  private StreamOf<B> branch(String called) {
    return new StreamOf<>(
        called, bundle, link(called + "_valid", 1), link(called + "_ready", 1), payload);
  }

  private Wire link(String called, int width) {
    return ready().driver().link(called, width);
  }

  private Component user() {
    return Objects.requireNonNull(ready().driver().component);
  }
}
