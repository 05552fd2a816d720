package org.clockhand.model.ndn.traffic;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.clockhand.model.tlv.Tlv.element;

import java.util.Optional;
import java.util.SplittableRandom;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;

/** Packets for requests, a millisecond apart. A name is a fixed prefix and then the key. */
final class RequestFrames implements FrameStream<Frame> {
  private static final String WORDS = "examplecontentlibraryvideosepisodes";
  private static final int COMPONENT_BYTES = 10;
  private static final int SIGNATURE_BYTES = 2 + Tlv.DIGEST_BYTES;

  private final ContentStoreShape shape;
  private final int dataBytes;
  private final byte[] prefix;
  private final byte[] spare;
  private final RequestStream requests;
  private final RequestBatch batch = new RequestBatch();
  private int next;
  private long count;
  private long key;
  private boolean dataFollowsMiss;

  RequestFrames(RequestStream requests, ContentStoreShape shape, int nameBytes, int dataBytes) {
    this.requests = requests;
    this.shape = shape;
    this.dataBytes = dataBytes;
    int beforeKey = nameBytes - COMPONENT_BYTES;
    prefix = components(beforeKey);
    spare = new byte[beforeKey - prefix.length];
  }

  @Override
  public Optional<Frame> next(boolean lastWasAnswered) {
    if (dataFollowsMiss && !lastWasAnswered) {
      dataFollowsMiss = false;
      return frame(data());
    }
    Op op = Op.PROBE;
    // No packet asks without counting as a use, so a probe is left out.
    while (op == Op.PROBE) {
      if (next == batch.size()) {
        next = 0;
        if (!requests.next(batch)) {
          return Optional.empty();
        }
      }
      op = batch.op(next);
      key = batch.key(next++);
    }
    if (op == Op.REMOVE) {
      throw new InputException(
          "The requests include a removal, which a content store or a node lacks. Leave the removals out.");
    }
    count++;
    if (op == Op.INSERT && shape.admission() == Admission.ALL) {
      dataFollowsMiss = false;
      return frame(data());
    }
    dataFollowsMiss = op != Op.LOOKUP;
    return frame(op == Op.INSERT ? unanswerable(interest()) : interest());
  }

  @Override
  public void close() {
    requests.close();
  }

  private Optional<Frame> frame(byte[] packet) {
    long face = count & Sizes.mask(shape.userBits());
    return Optional.of(Frame.of(count, packet, face, shape.beatBytes()));
  }

  /** Components of so many bytes in all. A single byte is left to the key's component. */
  private static byte[] components(int bytes) {
    int count = bytes < 2 ? 0 : Math.max(1, bytes / COMPONENT_BYTES);
    byte[][] parts = new byte[count][];
    for (int i = 0; i < count; i++) {
      int letters = (i == count - 1 ? bytes - i * COMPONENT_BYTES : COMPONENT_BYTES) - 2;
      String text = WORDS.repeat(2).substring(i * 7 % WORDS.length()).substring(0, letters);
      parts[i] = element(Tlv.GENERIC_COMPONENT, text.getBytes(US_ASCII));
    }
    return Tlv.join(parts);
  }

  private byte[] name() {
    byte[] last = element(Tlv.GENERIC_COMPONENT, spare, Tlv.integer(key, Long.BYTES));
    return element(Tlv.NAME, prefix, last);
  }

  private byte[] interest() {
    return element(
        Tlv.INTEREST,
        name(),
        element(Tlv.NONCE, Tlv.integer(count & Sizes.mask(Integer.SIZE), Integer.BYTES)),
        element(Tlv.INTEREST_LIFETIME, Tlv.integer(4_000)));
  }

  /** With a TxSequence, an Interest makes its name pending and the policy does not hear of it. */
  private byte[] unanswerable(byte[] interest) {
    return element(
        Tlv.LP_PACKET,
        element(Tlv.TX_SEQUENCE, Tlv.integer(count, Long.BYTES)),
        element(Tlv.FRAGMENT, interest));
  }

  /** Its content differs each time, so that a reply shows which Data of a name was kept. */
  private byte[] data() {
    var random = new SplittableRandom(count);
    byte[] head =
        Tlv.join(
            name(), element(Tlv.META_INFO, element(Tlv.FRESHNESS_PERIOD, Tlv.integer(10_000))));
    byte[] info = Elements.SIGNATURE_INFO;
    int room = Elements.valueBytes(dataBytes) - head.length - info.length;
    // Where room is short the digest goes first, and then the Content.
    int signature = room >= 2 * SIGNATURE_BYTES ? SIGNATURE_BYTES : room >= 4 ? 2 : room;
    return Elements.sized(
        Tlv.DATA,
        dataBytes,
        head,
        room == signature ? new byte[0] : Elements.filler(Tlv.CONTENT, room - signature, random),
        info,
        Elements.filler(Tlv.SIGNATURE_VALUE, signature, random));
  }
}
