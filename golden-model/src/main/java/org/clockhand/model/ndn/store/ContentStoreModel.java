package org.clockhand.model.ndn.store;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.Tlv;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;

/**
 * A content store from one reset to the next, by the rules of docs/reference/content-store.md. It
 * has no index, and so never refuses a store.
 */
public final class ContentStoreModel {
  /** From this many wraps of {@code now_ms} on, nothing is fresh. */
  private static final long MOST_WRAPS = 65_535;

  private final ContentStoreShape shape;
  private final NameKeys keys;
  private final MemoryFaults faults;
  private final long resetMillis;
  private final SlotPolicy policy;
  private final Stored[] slots;
  private final long[] counters = new long[Counter.values().length];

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
  }

  /** Takes the next frame, which is no earlier than the last. */
  public Outcome accept(Frame frame) {
    Packet packet = Packet.parse(frame.bytes());
    Set<Counter> counted = EnumSet.noneOf(Counter.class);
    Optional<Frame> reply = Optional.empty();
    if (packet instanceof Packet.Interest interest && fits(interest.start(), interest.end())) {
      reply = lookUp(interest, frame.millis(), counted).map(data -> reply(interest, frame, data));
    } else if (packet instanceof Packet.Data data && fits(data.start(), data.end())) {
      store(new Stored(data, frame), counted);
    } else {
      counted.add(Counter.OTHERS);
    }
    counted.forEach(counter -> counters[counter.ordinal()]++);
    return new Outcome(packet, counted, reply);
  }

  /** The value on this counter's port. */
  public long count(Counter counter) {
    return counters[counter.ordinal()] & Frame.lowBits(shape.counterBits());
  }

  private boolean fits(int start, int end) {
    return end - start <= shape.maxPacketBytes() && end <= shape.windowBytes();
  }

  private void store(Stored arrived, Set<Counter> counted) {
    counted.add(Counter.DATA);
    if (!arrived.data().storable()) {
      return;
    }
    counted.add(Counter.STORES);
    long key = keys.of(arrived.data().name());
    if (!policy.contains(key)) {
      policy.store(key);
      if (policy.evicted()) {
        counted.add(Counter.EVICTIONS);
      }
    }
    slots[policy.slotOf(key)] = arrived;
  }

  private Optional<Stored> lookUp(Packet.Interest interest, long millis, Set<Counter> counted) {
    counted.add(Counter.INTERESTS);
    long key = keys.of(interest.name());
    if (!policy.lookup(key)) {
      return Optional.empty();
    }
    int slot = policy.slotOf(key);
    Stored stored = slots[slot];
    byte[] name = stored.data().name();
    if (name.length != interest.name().length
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
    long wraps = (millis >> Integer.SIZE) - (resetMillis >> Integer.SIZE);
    return wraps < MOST_WRAPS && millis - stored.frame().millis() < stored.data().freshnessMillis();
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
