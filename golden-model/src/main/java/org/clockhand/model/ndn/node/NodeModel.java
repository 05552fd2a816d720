package org.clockhand.model.ndn.node;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.clockhand.model.ndn.LpFragment;
import org.clockhand.model.ndn.SipHashModel;
import org.clockhand.model.ndn.store.ContentStoreModel;
import org.clockhand.model.ndn.store.ContentStoreModel.Sender;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.model.spec.port.NodeRegisters.Register;

/**
 * A node from one reset to the next, by the rules of docs/reference/node.md. All takes effect at
 * once, so it is always idle and never busy.
 */
public final class NodeModel {
  public static final int OKAY = 0;
  public static final int ALL_STROBES = 0xf;

  /** What {@code rdata} and {@code rresp} give. */
  public record Read(int value, int response) {}

  private final NodeShape shape;
  private final ContentStoreShape storeShape;
  private final byte[] hashKey;
  private final ContentStoreModel store;
  private final Reassemblies reassemblies;
  private final long[] counters = new long[LinkCounter.values().length];
  private final ByteBuffer name =
      ByteBuffer.allocate((1 << NodeRegisters.ADDRESS_BITS) - Register.NAME.address)
          .order(ByteOrder.LITTLE_ENDIAN);
  private boolean bypass;
  private int heldHighWord;

  /** That of the next fragment to be sent. It is empty until a frame has been taken. */
  private OptionalLong sequence = OptionalLong.empty();

  /** An empty node, whose reset ended at {@code resetMillis}. */
  public NodeModel(EngineSpec spec, byte[] hashKey, MemoryFaults faults, long resetMillis) {
    this.shape = spec.node();
    this.storeShape = spec.contentStore();
    this.hashKey = hashKey.clone();
    store = new ContentStoreModel(spec, hashKey, faults, resetMillis);
    reassemblies = new Reassemblies(shape.reassemblies(), storeShape.windowBytes());
  }

  /** The size of the pieces into which a reply is cut. */
  public static int pieceBytes(NodeShape shape) {
    return (shape.mtu() - 72) / 64 * 64;
  }

  /** Takes the next frame to end. Its time is that of its last beat, and no earlier than before. */
  public NodeOutcome accept(Side from, Frame frame) {
    Set<LinkCounter> counted = EnumSet.noneOf(LinkCounter.class);
    boolean down = from == Side.DOWN;
    counted.add(down ? LinkCounter.DOWN_FRAMES : LinkCounter.UP_FRAMES);
    boolean damaged = (frame.user()[frame.beats() - 1] & 1) != 0;
    if (damaged) {
      counted.add(down ? LinkCounter.DOWN_DAMAGED : LinkCounter.UP_DAMAGED);
    }
    Optional<Carried> carried = damaged || bypass ? Optional.empty() : open(from, frame);
    Optional<Outcome> inStore = Optional.empty();
    List<Frame> replies = List.of();
    if (carried.isPresent() && !carried.get().checksumsRight()) {
      counted.add(down ? LinkCounter.DOWN_BAD_CHECKSUMS : LinkCounter.UP_BAD_CHECKSUMS);
    } else if (carried.isPresent()) {
      inStore = take(from, carried.get(), frame.millis(), counted);
      Addresses back = carried.get().addresses().swapped();
      replies = inStore.flatMap(Outcome::reply).map(data -> framesOf(data, back)).orElse(replies);
    }
    counted.forEach(counter -> counters[counter.ordinal()]++);
    return new NodeOutcome(replies, counted, inStore);
  }

  /** Returns what {@code bresp} gives. */
  public int write(int address, int value, int strobes) {
    int word = wordOf(address);
    if (strobes != ALL_STROBES) {
      return NodeRegisters.SLAVE_ERROR;
    } else if (word == Register.BYPASS.address) {
      bypass = (value & 1) != 0;
    } else if (word == Register.FLUSH.address) {
      store.flush();
    } else if (word == Register.PURGE.address
        && value >= 1
        && value <= NodeRegisters.longestName(storeShape)) {
      store.purge(Arrays.copyOf(name.array(), value));
    } else if (word >= Register.NAME.address) {
      name.putInt(word - Register.NAME.address, value);
    } else {
      return NodeRegisters.SLAVE_ERROR;
    }
    return OKAY;
  }

  public Read read(int address) {
    int word = wordOf(address);
    if (word == Register.VERSION.address) {
      return new Read(NodeRegisters.VERSION, OKAY);
    } else if (word == Register.BYPASS.address) {
      return new Read(bypass ? 1 : 0, OKAY);
    } else if (word == Register.BUSY.address) {
      return new Read(0, OKAY);
    } else if (word == Register.IDLE.address) {
      return new Read(1, OKAY);
    }
    OptionalLong count = counterAt(word & -Long.BYTES);
    if (count.isEmpty()) {
      return new Read(0, NodeRegisters.SLAVE_ERROR);
    } else if (word % Long.BYTES != 0) {
      return new Read(heldHighWord, OKAY);
    }
    heldHighWord = (int) (count.getAsLong() >>> Integer.SIZE);
    return new Read((int) count.getAsLong(), OKAY);
  }

  public long count(Counter counter) {
    return store.count(counter);
  }

  public long count(LinkCounter counter) {
    return counters[counter.ordinal()] & Sizes.mask(storeShape.counterBits());
  }

  private static int wordOf(int address) {
    return address & ((1 << NodeRegisters.ADDRESS_BITS) - Integer.BYTES);
  }

  private OptionalLong counterAt(int address) {
    for (Counter counter : Counter.values()) {
      if (NodeRegisters.address(counter) == address) {
        return OptionalLong.of(count(counter));
      }
    }
    for (LinkCounter counter : LinkCounter.values()) {
      if (NodeRegisters.address(counter) == address) {
        return OptionalLong.of(count(counter));
      }
    }
    return OptionalLong.empty();
  }

  /** What the frame holds, if it keeps every rule but perhaps those on checksums. */
  private Optional<Carried> open(Side from, Frame frame) {
    byte[] bytes = frame.bytes();
    long kept = Arrays.stream(frame.keep()).map(Long::bitCount).sum();
    boolean gap = kept != bytes.length || kept < frame.lanes().length - frame.beatBytes();
    if (gap || bytes.length > storeShape.windowBytes() + NodeShape.LONGEST_HEADERS) {
      return Optional.empty();
    }
    return Carried.read(bytes).filter(carried -> isNdn(from, carried));
  }

  private boolean isNdn(Side from, Carried carried) {
    Addresses addresses = carried.addresses();
    boolean rightPort =
        addresses.carrier() == Carrier.ETHERNET
            || addresses.source().port() == shape.udpPort()
            || addresses.destination().port() == shape.udpPort();
    if (carried.ipFragment().isPresent()) {
      boolean hasPorts = carried.ipFragment().get().offset() == 0;
      return from == Side.UP && (rightPort || !hasPorts) && pieceIn(carried).isPresent();
    }
    int length = carried.payload().length;
    return rightPort && length >= 1 && length <= storeShape.windowBytes();
  }

  private Optional<Piece> pieceIn(Carried carried) {
    return carried.ipFragment().isPresent()
        ? Piece.ofIpv4(carried, carried.ipFragment().get(), storeShape.windowBytes())
        : Piece.ofLp(carried);
  }

  private Optional<Outcome> take(
      Side from, Carried carried, long millis, Set<LinkCounter> counted) {
    if (sequence.isEmpty()) {
      sequence = OptionalLong.of(firstSequence(millis));
    }
    Optional<byte[]> packet = Optional.of(carried.payload());
    Sender sender = carried.addresses().hasGroup() ? Sender.GROUP : Sender.CONSUMER;
    if (from == Side.UP) {
      Optional<Piece> piece = pieceIn(carried);
      packet = piece.isPresent() ? reassemblies.add(piece.get(), millis, counted) : packet;
      sender = Sender.PRODUCER;
    }
    return packet.isEmpty()
        ? Optional.empty()
        : Optional.of(store.accept(frameOf(packet.get(), millis), sender));
  }

  private long firstSequence(long millis) {
    ByteBuffer message = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    long hash = SipHashModel.hash(hashKey, message.putInt(0).putInt((int) millis).array());
    return 1L << 62 | (hash & Sizes.mask(62));
  }

  private List<Frame> framesOf(Frame reply, Addresses back) {
    byte[] packet = reply.bytes();
    List<byte[]> payloads = List.of(packet);
    if (!back.fits(packet, shape.mtu())) {
      long first = sequence.orElseThrow();
      payloads =
          LpFragment.cut(packet, pieceBytes(shape), first).stream()
              .map(LpFragment::encode)
              .toList();
      sequence = OptionalLong.of(first + payloads.size());
    }
    return payloads.stream().map(payload -> frameOf(back.wrap(payload), reply.millis())).toList();
  }

  private Frame frameOf(byte[] bytes, long millis) {
    return Frame.of(millis, bytes, 0, storeShape.beatBytes());
  }
}
