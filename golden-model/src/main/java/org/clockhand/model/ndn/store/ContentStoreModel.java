package org.clockhand.model.ndn.store;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.clockhand.model.ndn.NameComponents;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.tlv.Tlv;

/**
 * A content store from one reset to the next, by the rules of docs/reference/content-store.md. It
 * has no index, and so never refuses a store.
 */
public final class ContentStoreModel {
  /** From this many wraps of {@code now_ms} on, nothing is fresh or pending. */
  private static final long MOST_WRAPS = 65_535;

  private final ContentStoreShape shape;
  private final NameKeys keys;
  private final MemoryFaults faults;
  private final long resetMillis;
  private final SlotPolicy policy;
  private final Stored[] slots;
  private final BitSet forgotten = new BitSet();
  private final PendingNames pending;
  private final long[] counters = new long[Counter.values().length];

  /** Who sent a frame, which says what may count in it. */
  public enum Sender {
    ANYONE,
    CONSUMER,
    /** A consumer whose Interests may not be answered. */
    GROUP,
    PRODUCER;

    private boolean maySend(Packet packet) {
      return this == ANYONE
          || packet instanceof Packet.Other
          || packet instanceof Packet.Data == (this == PRODUCER);
    }
  }

  /** Data, with the frame that it came in. */
  private record Stored(Packet.Data data, Frame frame) {}

  /** An empty store, whose reset ended at {@code resetMillis}. */
  public ContentStoreModel(EngineSpec spec, byte[] hashKey, MemoryFaults faults, long resetMillis) {
    this.shape = spec.contentStore();
    this.keys = new NameKeys(hashKey.clone(), spec.keyBits());
    this.faults = faults;
    this.resetMillis = resetMillis;
    policy = (SlotPolicy) Policies.create(spec.policy(), spec.entries(), spec.seed());
    slots = new Stored[spec.entries()];
    pending = new PendingNames(hashKey.clone(), shape.pending());
  }

  /** Takes the next frame, which is no earlier than the last. */
  public Outcome accept(Frame frame) {
    return accept(frame, Sender.ANYONE);
  }

  public Outcome accept(Frame frame, Sender sender) {
    Packet packet = Packet.parse(frame.bytes());
    Set<Counter> counted = EnumSet.noneOf(Counter.class);
    Optional<Frame> reply = Optional.empty();
    Optional<NotStored> notStored = Optional.empty();
    if (!sender.maySend(packet)) {
      counted.add(Counter.OTHERS);
    } else if (packet instanceof Packet.Interest interest
        && fits(interest.start(), interest.end())) {
      reply = answer(interest, frame, sender, counted);
    } else if (packet instanceof Packet.Data data && fits(data.start(), data.end())) {
      counted.add(Counter.DATA);
      boolean asked = endWait(data, frame.millis());
      notStored = objection(data, asked);
      if (notStored.isEmpty()) {
        store(new Stored(data, frame), counted);
      }
    } else {
      counted.add(Counter.OTHERS);
      notStored = whyPassedOver(packet, frame);
    }
    counted.forEach(counter -> counters[counter.ordinal()]++);
    return new Outcome(packet, counted, reply, notStored);
  }

  /** Forgets the Data with this name's key. It keeps its slot, and answers nothing. */
  public void purge(byte[] name) {
    int slot = policy.slotOf(keys.of(name));
    if (slot != SlotPolicy.ABSENT && NameComponents.mayBeStored(name)) {
      forgotten.set(slot);
    }
  }

  /** Forgets all Data in the same way. */
  public void flush() {
    forgotten.set(0, slots.length);
  }

  /** The value on this counter's port. */
  public long count(Counter counter) {
    return counters[counter.ordinal()] & Sizes.mask(shape.counterBits());
  }

  private boolean fits(int start, int end) {
    return end - start <= shape.maxPacketBytes() && end <= shape.windowBytes();
  }

  private static Optional<NotStored> whyPassedOver(Packet packet, Frame frame) {
    if (packet instanceof Packet.Other other) {
      if (other.reason() == Packet.Reason.FRAGMENT) {
        return Optional.of(NotStored.FRAGMENT);
      }
      return Optional.of(NotStored.MALFORMED).filter(any -> Packet.startsLikeData(frame.bytes()));
    }
    return packet instanceof Packet.Data ? Optional.of(NotStored.TOO_LARGE) : Optional.empty();
  }

  /** Returns whether the Data counts as asked for. */
  private boolean endWait(Packet.Data data, long millis) {
    if (shape.admission() == Admission.ALL) {
      return true;
    }
    return !NameComponents.isLocalhost(data.name())
        && pending.end(data.name(), millis)
        && tellsTime(millis);
  }

  /** A reason that no flag would remove comes before one that {@code --admit all} would. */
  private static Optional<NotStored> objection(Packet.Data data, boolean asked) {
    if (NameComponents.isLocalhost(data.name())) {
      return Optional.of(NotStored.LOCALHOST);
    }
    if (NameComponents.hasImplicitDigest(data.name())) {
      return Optional.of(NotStored.IMPLICIT_DIGEST);
    }
    if (data.noCache()) {
      return Optional.of(NotStored.NO_CACHE);
    }
    return asked ? Optional.empty() : Optional.of(NotStored.NOT_ASKED_FOR);
  }

  private void store(Stored arrived, Set<Counter> counted) {
    counted.add(Counter.STORES);
    long key = keys.of(arrived.data().name());
    if (!policy.contains(key)) {
      policy.store(key);
      if (policy.evicted()) {
        counted.add(Counter.EVICTIONS);
      }
    }
    int slot = policy.slotOf(key);
    slots[slot] = arrived;
    forgotten.clear(slot);
  }

  private Optional<Frame> answer(
      Packet.Interest interest, Frame frame, Sender sender, Set<Counter> counted) {
    counted.add(Counter.INTERESTS);
    if (NameComponents.isLocalhost(interest.name())) {
      return Optional.empty();
    }
    Optional<Stored> found =
        interest.linkMustSee() || sender == Sender.GROUP
            ? Optional.empty()
            : lookUp(interest, frame.millis(), counted);
    if (found.isEmpty() && shape.admission() == Admission.ASKED) {
      pending.begin(interest.name(), frame.millis(), interest.lifetimeMillis());
    }
    return found.map(data -> reply(interest, frame, data));
  }

  private Optional<Stored> lookUp(Packet.Interest interest, long millis, Set<Counter> counted) {
    long key = keys.of(interest.name());
    if (!policy.lookup(key)) {
      return Optional.empty();
    }
    int slot = policy.slotOf(key);
    Stored stored = slots[slot];
    byte[] name = stored.data().name();
    if (forgotten.get(slot)
        || name.length != interest.name().length
        || (interest.mustBeFresh() && !isFresh(stored, millis))) {
      return Optional.empty();
    }
    // The name lies in the memory too, so a fault comes before the comparison.
    if (faults.in(slot).filter(bad -> bad.index() < beatsOf(stored.data())).isPresent()) {
      counted.add(Counter.MEMORY_ERRORS);
      return Optional.empty();
    }
    if (!Arrays.equals(name, interest.name())) {
      return Optional.empty();
    }
    counted.add(Counter.HITS);
    return Optional.of(stored);
  }

  private boolean isFresh(Stored stored, long millis) {
    return tellsTime(millis) && millis - stored.frame().millis() < stored.data().freshnessMillis();
  }

  private boolean tellsTime(long millis) {
    return (millis >> Integer.SIZE) - (resetMillis >> Integer.SIZE) < MOST_WRAPS;
  }

  /** A slot holds the beats of the frame in which its Data lay. */
  private int beatsOf(Packet.Data data) {
    return (data.end() - 1) / shape.beatBytes() - data.start() / shape.beatBytes() + 1;
  }

  private Frame reply(Packet.Interest interest, Frame asked, Stored stored) {
    byte[] packet =
        Arrays.copyOfRange(stored.frame().lanes(), stored.data().start(), stored.data().end());
    if (interest.pitToken().length > 0) {
      packet =
          Tlv.element(
              Tlv.LP_PACKET,
              Tlv.element(Tlv.PIT_TOKEN, interest.pitToken()),
              Tlv.element(Tlv.FRAGMENT, packet));
    }
    return Frame.of(asked.millis(), packet, asked.user()[0], shape.beatBytes());
  }
}
