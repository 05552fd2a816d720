package org.clockhand.model.spec.port;

import java.util.List;

/**
 * A ready/valid stream.
 *
 * @param offer what it means that valid is high
 * @param replies the ports that go the other way, and mean something while ready is high
 */
public record Channel(String name, String offer, List<Field> fields, List<Field> replies) {
  public Channel {
    fields = present(fields);
    replies = present(replies);
  }

  static Channel requests(Field... fields) {
    return new Channel("req", "A request is offered", List.of(fields), List.of());
  }

  static Channel responses(String offer, Field... fields) {
    return new Channel("rsp", offer, List.of(fields), List.of());
  }

  public Field valid() {
    return Field.flag("valid", offer).prefixed(name);
  }

  public Field ready() {
    return Field.flag(
            "ready",
            name.equals("req")
                ? "It is taken; low while any tables clear after a reset"
                : "It is taken")
        .prefixed(name);
  }

  /** The fields under the names of their ports. */
  public List<Field> payload() {
    return fields.stream().map(field -> field.prefixed(name)).toList();
  }

  private static List<Field> present(List<Field> fields) {
    return fields.stream().filter(field -> field.bits() > 0).toList();
  }
}
