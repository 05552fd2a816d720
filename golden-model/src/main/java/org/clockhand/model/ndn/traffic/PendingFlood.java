package org.clockhand.model.ndn.traffic;

import static org.clockhand.model.tlv.Tlv.element;

import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.tlv.Tlv;

/**
 * Plain packets that overflow a table of pending names by exactly one, and then show which name
 * gave way. On the way come all the packets that must take no place there, or free one.
 */
final class PendingFlood {
  private static final int RENEWED = -1;
  private static final int OLDEST = -2;
  private static final int NEXT_OLDEST = -3;
  private static final int SATISFIED = -4;
  private static final int DROPPED = -5;

  /** Keeps its names apart from those of other floods. */
  private final int number;

  PendingFlood(int number) {
    this.number = number;
  }

  Iterator<byte[]> packets(int capacity) {
    Stream<byte[]> before =
        Stream.of(
            interest(RENEWED),
            interest(OLDEST),
            interest(NEXT_OLDEST),
            interest(SATISFIED),
            data(SATISFIED),
            interest(RENEWED));
    Stream<byte[]> flood = IntStream.range(0, capacity - 2).mapToObj(this::interest);
    Stream<byte[]> after =
        Stream.of(
            interest(SATISFIED),
            element(Tlv.INTEREST, name(DROPPED), element(Tlv.HOP_LIMIT, new byte[1])),
            element(Tlv.INTEREST, Tlv.name("localhost", Integer.toString(number))),
            data(OLDEST),
            data(NEXT_OLDEST),
            data(RENEWED),
            interest(RENEWED),
            interest(NEXT_OLDEST),
            interest(OLDEST));
    return Stream.concat(before, Stream.concat(flood, after)).iterator();
  }

  private byte[] interest(int which) {
    return element(Tlv.INTEREST, name(which));
  }

  private byte[] data(int which) {
    return element(Tlv.DATA, name(which), Elements.SIGNATURE);
  }

  private byte[] name(int which) {
    return Tlv.name(number + ":" + which);
  }
}
