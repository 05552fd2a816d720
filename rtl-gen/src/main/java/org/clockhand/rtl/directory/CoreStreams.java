package org.clockhand.rtl.directory;

import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Stream;

/** Declares the far end of a core's stream, under another name and with the same comments. */
final class CoreStreams {
  private CoreStreams() {}

  static Stream input(Component owner, String name, Channel<?> channel) {
    return commented(Stream.input(owner, name, Streams.fields(channel)), name, channel);
  }

  static Stream output(Component owner, String name, Channel<?> channel) {
    return commented(Stream.output(owner, name, Streams.fields(channel)), name, channel);
  }

  private static Stream commented(Stream stream, String name, Channel<?> channel) {
    stream.comment(Streams.meaning(channel.valid()));
    for (Field field : channel.fields()) {
      String meaning = Streams.meaning(field).replace(channel.name() + "_", name + "_");
      stream.field(field.name()).comment(meaning);
    }
    return stream;
  }
}
