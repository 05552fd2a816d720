package org.clockhand.model.ndn.traffic.cable;

import static org.clockhand.model.ndn.traffic.cable.CableScript.SMALL_DATA;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.NodeModel;
import org.clockhand.model.ndn.traffic.Elements;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.tlv.Tlv;

/** Tries each rule on the frames of a reply. */
final class ReplyRules {
  /** What an LpPacket adds to long Data, beside the bytes of its PitToken. */
  private static final int AROUND_TOKEN = 10;

  /** From here on, a length takes three bytes. */
  private static final int LONG_LENGTH = 253;

  private final CableScript script;
  private final int pieceBytes;

  ReplyRules(CableScript script) {
    this.script = script;
    pieceBytes = NodeModel.pieceBytes(script.node.node());
  }

  void write() {
    beginWithFramesThatAreNotTaken();
    List<Addresses> ways = script.ways();
    for (int bytes = SMALL_DATA - 5; bytes <= 50 + script.beatBytes(); bytes++) {
      byte[] name = script.stored(bytes);
      ways.forEach(way -> ask(way, name));
    }
    for (Addresses way : ways) {
      aroundTheMtu(way);
      if (way.carrier() != Carrier.ETHERNET) {
        checksums(way);
      }
    }
    lastPieces(ways);
    byte[] largest = script.stored(Integer.MAX_VALUE);
    for (Addresses way : ways) {
      ask(way, largest);
      askWithToken(way, largest, script.dice.between(1, Tlv.MAX_PIT_TOKEN_BYTES));
    }
  }

  /** The first Sequence depends on the time of the first frame that is taken, in all its bits. */
  private void beginWithFramesThatAreNotTaken() {
    Addresses way = script.neighbours.way(Carrier.UDP_IPV4);
    byte[] frame = way.wrap(script.packets.interest(script.newName()));
    script.waitFor(script.dice.bits() >>> 31);
    script.send(Side.DOWN, OddFrames.marked(script.odd.beats(frame)));
    script.waitFor(1);
    script.send(Side.UP, OddFrames.flipped(frame, OddFrames.udpChecksumAt(way) * Byte.SIZE));
    script.waitFor(1);
    script.send(Side.UP, way.ipv4Fragment(1, 8, true, new byte[8]));
    script.waitFor(1);
  }

  private void aroundTheMtu(Addresses way) {
    int room = script.node.node().mtu() - way.carrier().headerBytes();
    ask(way, script.stored(room));
    ask(way, script.stored(room + 1));
    byte[] name = script.stored(room - AROUND_TOKEN - 8);
    askWithToken(way, name, 8);
    askWithToken(way, name, 9);
  }

  /** Empty, short enough to be padded, and on both sides of each length that grows. */
  private void lastPieces(List<Addresses> ways) {
    for (int base : new int[] {2 * pieceBytes - 2, pieceBytes + LONG_LENGTH - 28}) {
      byte[] name = script.stored(base - AROUND_TOKEN);
      for (int token = 1; token <= Tlv.MAX_PIT_TOKEN_BYTES; token++) {
        askWithToken(ways.get(token % ways.size()), name, token);
      }
    }
    for (int last :
        new int[] {0, 1, LONG_LENGTH - 19, LONG_LENGTH - 18, LONG_LENGTH - 1, LONG_LENGTH}) {
      byte[] name = script.stored(2 * pieceBytes + last);
      ask(ways.get(script.dice.below(ways.size())), name);
    }
  }

  /** Sums that come to 0, to its neighbours, and to the most carries. */
  private void checksums(Addresses way) {
    byte[] name = script.newName();
    byte[] data = script.data(name, SMALL_DATA + 1);
    script.ask(name);
    script.sendPacket(Side.UP, data);
    int port = script.node.node().udpPort();
    byte[] reply = way.withPorts(0, port).swapped().wrap(data);
    int udp = OddFrames.wordAt(reply, OddFrames.udpChecksumAt(way));
    int ip = OddFrames.wordAt(reply, OddFrames.ipv4ChecksumAt(way));
    BigInteger host = way.source().ip();
    for (int off = -4; off <= 4; off++) {
      ask(way.withPorts(Math.floorMod(udp + off, 0xffff), port), name);
      int low = Math.floorMod((host.intValue() & 0xffff) + ip + off, 0xffff);
      BigInteger other =
          host.shiftRight(Short.SIZE).shiftLeft(Short.SIZE).add(BigInteger.valueOf(low));
      ask(way.withSource(way.source().withIp(other)), name);
    }
    byte[] ones = script.newName();
    byte[] full = script.data(ones, script.node.node().mtu() - way.carrier().headerBytes());
    Arrays.fill(full, SMALL_DATA / 2 + 2, full.length - Elements.SIGNATURE.length, (byte) -1);
    script.ask(ones);
    script.send(Side.UP, way.wrap(full));
    ask(way, ones);
  }

  private void ask(Addresses way, byte[] name) {
    script.send(Side.DOWN, way.wrap(script.packets.interest(name)));
  }

  private void askWithToken(Addresses way, byte[] name, int tokenBytes) {
    script.send(Side.DOWN, way.wrap(script.packets.interestWithToken(name, tokenBytes)));
  }
}
