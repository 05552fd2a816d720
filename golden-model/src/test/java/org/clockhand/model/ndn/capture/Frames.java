package org.clockhand.model.ndn.capture;

import static org.clockhand.model.tlv.Tlv.integer;
import static org.clockhand.model.tlv.Tlv.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.clockhand.model.tlv.Tlv;

/** Builds the frames of a link, header by header. */
public final class Frames {
  public static final byte[] INTEREST = interest(Tlv.name("a", "b"));

  private Frames() {}

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static byte[] twoBytes(int number) {
    return integer(number, 2);
  }

  public static byte[] interest(byte[] name) {
    return interest(name, 0x01020304);
  }

  public static byte[] interest(byte[] name, int nonce, byte[]... more) {
    return Tlv.element(Tlv.INTEREST, name, Tlv.element(Tlv.NONCE, integer(nonce, 4)), join(more));
  }

  /**
   * An 802.11 frame with three addresses, and then what else its {@code control} field asks for.
   */
  public static byte[] wifi(String control, int sequence, String more, byte[] body) {
    String addresses = "ffffffffffff 020000000001 ffffffffffff";
    return join(
        hex(control + "0000" + addresses), new byte[] {(byte) (sequence << 4), 0}, hex(more), body);
  }

  public static byte[] snap(byte[] packet) {
    return join(hex("aaaa03 000000 7777"), packet);
  }

  /** A UDP datagram that tunnels an Ethernet frame. */
  public static byte[] vxlan(int port, byte[] frame) {
    return udp(50_000, port, join(hex("08000000 00000700"), frame));
  }

  /** Its content differs from place to place and with {@code first}. */
  public static byte[] data(int contentBytes, int first) {
    byte[] content = new byte[contentBytes];
    for (int i = 0; i < contentBytes; i++) {
      content[i] = (byte) (first + i % 251);
    }
    return Tlv.element(Tlv.DATA, Tlv.name("a"), Tlv.element(Tlv.CONTENT, content));
  }

  /** {@code types} is the EtherType in hexadecimal, after any VLAN tags. */
  public static byte[] ethernet(String types, byte[] payload) {
    return join(hex("020000000002 020000000001" + types), payload);
  }

  public static byte[] udp(int from, int to, byte[] payload) {
    return join(twoBytes(from), twoBytes(to), twoBytes(8 + payload.length), hex("0000"), payload);
  }

  public static byte[] udp(byte[] payload) {
    return udp(40_000, 6363, payload);
  }

  /** {@code place} holds the flags and the offset of a fragment. */
  public static byte[] ipv4(int protocol, int id, int place, String options, byte[] payload) {
    int headerBytes = 20 + hex(options).length;
    return join(
        new byte[] {(byte) (0x40 + headerBytes / 4), 0},
        twoBytes(headerBytes + payload.length),
        twoBytes(id),
        twoBytes(place),
        new byte[] {64, (byte) protocol},
        hex("0000 c0000201 c0000202" + options),
        payload);
  }

  public static byte[] ipv4(byte[] datagram) {
    return ipv4(17, 1, 0x4000, "", datagram);
  }

  public static byte[] ipv6(int next, byte[]... payload) {
    String network = "20010db8" + "00".repeat(11);
    return join(
        hex("60000000"),
        twoBytes(join(payload).length),
        new byte[] {(byte) next, 64},
        hex(network + "01" + network + "02"),
        join(payload));
  }

  /** The IP packets that carry a UDP datagram in pieces of so many bytes, a multiple of 8. */
  public static List<byte[]> fragments(int version, int id, int pieceBytes, byte[] datagram) {
    List<byte[]> packets = new ArrayList<>();
    for (int at = 0; at < datagram.length; at += pieceBytes) {
      byte[] piece = Arrays.copyOfRange(datagram, at, Math.min(at + pieceBytes, datagram.length));
      int more = at + pieceBytes < datagram.length ? 1 : 0;
      packets.add(
          version == 4
              ? ipv4(17, id, more << 13 | at / 8, "", piece)
              : ipv6(44, hex("1100"), twoBytes(at | more), integer(id, 4), piece));
    }
    return packets;
  }
}
