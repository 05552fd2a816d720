package org.clockhand.model.ndn.traffic.cable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.ndn.LpFragment;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.traffic.Elements;

/**
 * Cuts one packet into fragments at chosen places.
 *
 * @param inIp whether they are those of IPv4, or else of NDNLPv2
 * @param number the identification, or the first Sequence
 */
record Shreds(Addresses way, boolean inIp, long number) {
  Shreds(CableScript script, Addresses way, boolean inIp) {
    this(way, inIp, script.dice.bits());
  }

  List<byte[]> inTwo(byte[] packet) {
    return at(packet, 8);
  }

  /** The places rise, and for IPv4 they divide by 8. */
  List<byte[]> at(byte[] packet, int... places) {
    int header = inIp ? Carrier.UDP_HEADER_BYTES : 0;
    byte[] whole = inIp ? way.datagram(packet) : packet;
    List<byte[]> frames = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= places.length; i++) {
      int end = i < places.length ? header + places[i] : whole.length;
      byte[] bytes = Arrays.copyOfRange(whole, start, end);
      frames.add(
          inIp ? ip(whole, start, end, i < places.length) : frame(lp(i, places.length + 1, bytes)));
      start = end;
    }
    return frames;
  }

  /** In so many pieces, of which all but the last have this size. */
  List<byte[]> evenly(byte[] packet, int count, int pieceBytes) {
    return at(packet, IntStream.range(1, count).map(i -> i * pieceBytes).toArray());
  }

  /** This range of a datagram, with zeros beyond its end. */
  byte[] ip(byte[] datagram, int from, int to, boolean more) {
    byte[] bytes = Arrays.copyOfRange(Arrays.copyOf(datagram, to), from, to);
    return way.ipv4Fragment((int) number, from, more, bytes);
  }

  byte[] lp(int index, int count, byte[] bytes) {
    return new LpFragment(number + index, index, count, Elements.NOTHING, bytes).encode();
  }

  byte[] frame(byte[] payload) {
    return OddFrames.exact(way, payload);
  }
}
