package org.clockhand.model.ndn.capture;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.clockhand.model.trace.capture.CaptureFile.NANOS_A_SECOND;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.capture.LinkLayer;
import org.clockhand.model.trace.capture.PcapFile;

/** Writes NDN packets as a classic pcap of unpadded Ethernet frames, with microsecond times. */
public final class CaptureWriter {
  /** To NDN's multicast address, from a local one. */
  private static final byte[] ETHERNET_HEADER =
      HexFormat.of()
          .parseHex("01005e0017aa" + "020000000001" + Integer.toHexString(LinkLayer.ETHERTYPE_NDN));

  private static final int MINOR_VERSION = 4;

  private final OutputStream out;

  /** Writes the file's header. The caller closes {@code out}. */
  public CaptureWriter(OutputStream out) throws IOException {
    this.out = out;
    out.write(
        ByteBuffer.allocate(PcapFile.HEADER_BYTES)
            .order(LITTLE_ENDIAN)
            .putInt(PcapFile.MICROSECOND_MAGIC)
            .putShort((short) PcapFile.MAJOR_VERSION)
            .putShort((short) MINOR_VERSION)
            .putLong(0) // Reserved.
            .putInt(PcapFile.MAX_FRAME_BYTES)
            .putInt(LinkLayer.ETHERNET)
            .array());
  }

  /** The seconds wrap at 32 bits, and a frame of over 256 KiB is cut as by a snap length. */
  public void write(Captured packet) throws IOException {
    writeFrame(packet.nanos(), Tlv.join(ETHERNET_HEADER, packet.bytes()));
  }

  /** The same for a whole Ethernet frame. */
  public void writeFrame(long nanos, byte[] frame) throws IOException {
    int length = frame.length;
    int captured = Math.min(length, PcapFile.MAX_FRAME_BYTES);
    out.write(
        ByteBuffer.allocate(PcapFile.RECORD_HEADER_BYTES)
            .order(LITTLE_ENDIAN)
            .putInt((int) Math.floorDiv(nanos, NANOS_A_SECOND))
            .putInt((int) (Math.floorMod(nanos, NANOS_A_SECOND) / 1000))
            .putInt(captured)
            .putInt(length)
            .array());
    out.write(frame, 0, captured);
  }
}
