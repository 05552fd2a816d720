package org.clockhand.model.trace.capture;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.clockhand.model.trace.capture.HeaderBytes.skip;
import static org.clockhand.model.trace.capture.HeaderBytes.take;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.trace.input.LeftOut;
import org.clockhand.model.trace.key.KeyHash;

/** Finds the payloads of IEEE 802.11 data frames, each of which starts with an LLC header. */
final class WifiLayer {
  // Of radiotap: the fields that are present, and the flags.
  private static final int HAS_TIMER = 1;
  private static final int HAS_FLAGS = 2;
  private static final int PADDED = 0x20;
  private static final int BAD_FCS = 0x40;

  // Of the frame control field, taken as big-endian.
  private static final int VERSION_TYPE_AND_NULL = 0x4f00;
  private static final int DATA = 0x0800;
  private static final int QOS = 0x8000;
  private static final int FOUR_ADDRESSES = 0x03;
  private static final int MORE_FRAGMENTS = 0x04;
  private static final int RETRY = 0x08;
  private static final int PROTECTED = 0x40;
  private static final int HT_CONTROL = 0x80;

  private static final int A_MSDU = 0x80;
  private static final int TRANSMITTER_OFFSET = 10;
  private static final int SEQUENCE_OFFSET = 22;
  private static final int HEADER_BYTES = 24;
  private static final int SUBFRAME_HEADER_BYTES = 14;
  private static final int FCS_BYTES = 4;

  private final RecentHashes sent = new RecentHashes();
  private final LeftOut leftOut;

  WifiLayer(LeftOut leftOut) {
    this.leftOut = leftOut;
  }

  List<ByteBuffer> belowRadiotap(ByteBuffer bytes) {
    int length = Character.reverseBytes(skip(bytes.duplicate(), 2).getChar());
    ByteBuffer header = skip(take(bytes, length), 4).order(LITTLE_ENDIAN);
    int present = header.getInt();
    int more = present;
    while (more < 0) {
      more = header.getInt();
    }
    if ((present & HAS_TIMER) != 0) {
      skip(header, (-header.position() & 7) + Long.BYTES);
    }
    int flags = (present & HAS_FLAGS) == 0 ? 0 : header.get();
    return (flags & BAD_FCS) != 0
        ? none("damaged frames")
        : payloads(bytes.slice(), (flags & PADDED) != 0);
  }

  /** An FCS stays at the end of the last payload, whose own length then cuts it off. */
  List<ByteBuffer> payloads(ByteBuffer frame, boolean padded) {
    int control = frame.getChar();
    if ((control & VERSION_TYPE_AND_NULL) != DATA) {
      return none("802.11 frames without data");
    }
    if ((control & PROTECTED) != 0) {
      return none("encrypted 802.11 frames");
    }
    skip(frame, HEADER_BYTES - 2 + ((control & FOUR_ADDRESSES) == FOUR_ADDRESSES ? 6 : 0));
    boolean aggregate = false;
    if ((control & QOS) != 0) {
      aggregate = (frame.get() & A_MSDU) != 0;
      skip(frame, (control & HT_CONTROL) != 0 ? 5 : 1);
    }
    ByteBuffer body = skip(frame, padded ? -frame.position() & 3 : 0).slice();
    if ((control & MORE_FRAGMENTS) != 0 || (frame.get(SEQUENCE_OFFSET) & 0xf) != 0) {
      return none("802.11 fragments");
    }
    // A retry counts if the capture missed the first try. Its FCS differs from that one's.
    byte[] bytes = HeaderBytes.rest(body.duplicate());
    long sender = frame.getLong(TRANSMITTER_OFFSET) ^ frame.getChar(SEQUENCE_OFFSET);
    long hash = KeyHash.pair(sender, KeyHash.of(bytes, 0, Math.max(0, bytes.length - FCS_BYTES)));
    if (sent.repeats(hash) && (control & RETRY) != 0) {
      return none("802.11 retries");
    }
    return aggregate ? subframes(body) : List.of(body);
  }

  private static List<ByteBuffer> subframes(ByteBuffer body) {
    List<ByteBuffer> payloads = new ArrayList<>();
    do {
      skip(body, (-body.position() & 3) + SUBFRAME_HEADER_BYTES - 2);
      payloads.add(take(body, body.getChar()));
    } while (body.remaining() > SUBFRAME_HEADER_BYTES);
    return payloads;
  }

  private List<ByteBuffer> none(String kind) {
    leftOut.add(kind);
    return List.of();
  }
}
