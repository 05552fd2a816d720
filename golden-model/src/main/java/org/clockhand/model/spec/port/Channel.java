package org.clockhand.model.spec.port;

import java.util.ArrayList;
import java.util.List;

/**
 * The declaration of a ready/valid stream. Its ports, its rows in the data sheet and the bench's
 * pins all come from this.
 *
 * @param prefix starts the name of each port, as {@code req_} and {@code s_axis_t} do
 * @param offer what it means that valid is high
 * @param taken what it means that ready is high
 * @param replies the ports that go the other way, and mean something while ready is high
 */
public record Channel<B extends Bundle>(
    String name, String prefix, String offer, String taken, B bundle, List<Field> replies) {
  /** With the ports {@code <name>_valid}, {@code <name>_ready} and {@code <name>_<field>}. */
  public static <B extends Bundle> Channel<B> of(String name, String offer, B bundle) {
    return new Channel<>(name, name + "_", offer, "It is taken", bundle, List.of());
  }

  /** A channel of AXI4 or AXI4-Lite, whose ports read as {@code m_axi_awvalid} does. */
  static <B extends Bundle> Channel<B> ofAxi(String bus, String letters, String offer, B bundle) {
    String name = bus + "_" + letters;
    return of(name, offer, bundle).prefixed(name);
  }

  static <B extends Bundle> Channel<B> requests(B bundle) {
    return of("req", "A request is offered", bundle)
        .whenTaken("It is taken; low while any tables clear after a reset");
  }

  static <B extends Bundle> Channel<B> responses(String offer, B bundle) {
    return of("rsp", offer, bundle);
  }

  /** The same stream, where it goes by another name. */
  public Channel<B> named(String other) {
    return of(other, offer, bundle);
  }

  public Channel<B> whenTaken(String meaning) {
    return new Channel<>(name, prefix, offer, meaning, bundle, replies);
  }

  Channel<B> prefixed(String start) {
    return new Channel<>(name, start, offer, taken, bundle, replies);
  }

  Channel<B> replying(List<Field> ports) {
    return new Channel<>(name, prefix, offer, taken, bundle, ports);
  }

  public List<Field> fields() {
    return bundle.fields();
  }

  public Field valid() {
    return Field.flag(prefix + "valid", offer);
  }

  public Field ready() {
    return Field.flag(prefix + "ready", taken);
  }

  /** A field of the bundle, under the name of its port. */
  public Field port(Field field) {
    return field.prefixed(prefix);
  }

  /** The fields under the names of their ports. */
  public List<Field> payload() {
    return fields().stream().map(this::port).toList();
  }

  /** The handshake and the payload, at a module that the items enter, or else leave. */
  public List<Pin> pins(boolean enters) {
    List<Pin> pins = new ArrayList<>(List.of(new Pin(valid(), enters), new Pin(ready(), !enters)));
    payload().forEach(port -> pins.add(new Pin(port, enters)));
    return pins;
  }
}
