package org.clockhand.model.ndn.capture;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** All that a reader gives of a capture. */
record WholeCapture(List<Captured> packets, String leftOut, List<String> warnings) {
  static WholeCapture of(byte[] file) {
    List<Captured> packets = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    try (var reader = CaptureReader.open("t", new ByteArrayInputStream(file), warnings::add)) {
      for (Captured packet = reader.next(); packet != null; packet = reader.next()) {
        packets.add(packet);
      }
      return new WholeCapture(packets, reader.leftOut().toString(), warnings);
    }
  }

  /** A capture whose Interests and Data python-ndn encoded. */
  static byte[] resource(String name) {
    try (InputStream in =
        WholeCapture.class.getResourceAsStream("/org/clockhand/model/ndn/" + name)) {
      return Objects.requireNonNull(in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<byte[]> bytes() {
    return packets.stream().map(Captured::bytes).toList();
  }

  List<Long> nanos() {
    return packets.stream().map(Captured::nanos).toList();
  }
}
