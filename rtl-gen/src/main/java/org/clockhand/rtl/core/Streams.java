package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.List;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** Declares the streams that the spec describes. */
public final class Streams {
  private Streams() {}

  public static Stream input(Component owner, Channel<?> channel) {
    return commented(Stream.input(owner, channel.name(), fields(channel)), channel);
  }

  public static Stream output(Component owner, Channel<?> channel) {
    return commented(Stream.output(owner, channel.name(), fields(channel)), channel);
  }

  /** The ports say what the data sheet says of them. */
  private static Stream commented(Stream stream, Channel<?> channel) {
    stream.valid().comment(meaning(channel.valid()));
    stream.ready().comment(meaning(channel.ready()));
    channel.fields().forEach(field -> stream.field(field.name()).comment(meaning(field)));
    return stream;
  }

  /** What the spec says of a port, as a comment. */
  public static String meaning(Field port) {
    return port.meaning().replace("`", "") + ".";
  }

  public static List<Stream.Field> fields(Channel<?> channel) {
    return channel.fields().stream()
        .map(each -> new Stream.Field(each.name(), each.bits()))
        .toList();
  }

  /** The value of the stream's {@code op} for an operation: its place in its enum. */
  public static Signal code(Stream stream, Enum<?> op) {
    return constant(op, stream.field("op").width());
  }

  /** Whether the stream carries this operation, valid or not. */
  public static Signal carries(Stream stream, Enum<?> op) {
    return stream.field("op").is(op);
  }
}
