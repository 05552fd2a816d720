package org.clockhand.model.ndn.traffic;

import java.util.OptionalInt;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.InputException;

/**
 * The sizes of the packets that are made from requests. One that is not given is the usual one, or
 * smaller if the content store needs that.
 *
 * @param nameBytes the value of the Name element
 * @param dataBytes the whole Data packet
 */
public record PacketSizes(OptionalInt nameBytes, OptionalInt dataBytes) {
  /** Names of 60 bytes, in Data of 1,000. */
  public static final PacketSizes USUAL = new PacketSizes(OptionalInt.empty(), OptionalInt.empty());

  private static final int USUAL_NAME = 60;
  private static final int USUAL_DATA = 1_000;

  /** One component, which holds a key of 64 bits. */
  private static final int LEAST_NAME = 10;

  /** What a Data needs beside its name's value. An Interest needs no more. */
  private static final int AROUND_NAME = 22;

  public static PacketSizes of(int nameBytes, int dataBytes) {
    return new PacketSizes(OptionalInt.of(nameBytes), OptionalInt.of(dataBytes));
  }

  int dataBytesIn(ContentStoreShape shape) {
    int most = shape.maxPacketBytes();
    int bytes = dataBytes.orElse(Math.min(USUAL_DATA, most));
    if (bytes < LEAST_NAME + AROUND_NAME || bytes > most) {
      throw new InputException(
          "Data cannot have %d bytes here. Give --data-bytes %d to %d, which is --max-packet-bytes."
              .formatted(bytes, LEAST_NAME + AROUND_NAME, most));
    }
    return bytes;
  }

  int nameBytesIn(ContentStoreShape shape) {
    int data = dataBytesIn(shape);
    int most = data - AROUND_NAME;
    int bytes = nameBytes.orElse(Math.min(USUAL_NAME, most));
    if (bytes < LEAST_NAME || bytes > most) {
      throw new InputException(
          "A name cannot have %d bytes in Data of %d. Give --name-bytes %d to %d, or more --data-bytes."
              .formatted(bytes, data, LEAST_NAME, most));
    }
    return bytes;
  }
}
