package org.clockhand.model.ndn.traffic;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.NameKeys;
import org.clockhand.model.ndn.traffic.cable.Neighbours;
import org.clockhand.model.ndn.traffic.cable.WrappedPackets;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;

/** What a content store or a node is sent. Every {@link #open} starts it from the beginning. */
@FunctionalInterface
public interface Traffic {
  /** The frames for this content store. The same arguments and answers give the same frames. */
  FrameStream<Frame> open(EngineSpec store, long seed);

  /** The same for a node. Unless it has frames of its own, they are {@link Framing#MIXED}. */
  default FrameStream<NodeEvent> openForNode(EngineSpec node, long seed) {
    return new WrappedPackets(open(node, seed), new Neighbours(Framing.MIXED, node, seed));
  }

  /** The bytes of {@code hash_key} in a run with this seed. */
  default byte[] hashKey(long seed) {
    return NameKeys.seeded(seed, Long.SIZE).secret();
  }

  /** Whether it breaks the rules on purpose, so that Data which is not stored is no news. */
  default boolean isHostile() {
    return false;
  }

  /** A capture's packets at their times, or else packets of the usual sizes for the requests. */
  static Traffic of(Source requests) {
    return of(requests, PacketSizes.USUAL);
  }

  /**
   * An Interest for each lookup, and a Data for each insert. An access is an Interest and, if that
   * is not answered, its Data. So the content store's hits are the policy's.
   */
  static Traffic of(Source requests, PacketSizes sizes) {
    if (!requests.reopenable()) {
      throw new InputException(
          requests.name()
              + " can be read only once, and a run with packets needs it again. Save it as a file first.");
    }
    return new RequestTraffic(requests, sizes);
  }

  /** So many frames that try every rule, and break it. The seed of the run draws them. */
  static Traffic hostile(long frames) {
    return HostileTraffic.MIXED.limit(frames);
  }

  /**
   * Frames of your own, which must have the content store's width and times that never step back.
   */
  static Traffic frames(List<Frame> frames) {
    List<Frame> copy = List.copyOf(frames);
    return (store, seed) -> {
      Iterator<Frame> each = copy.iterator();
      return answered -> each.hasNext() ? Optional.of(each.next()) : Optional.empty();
    };
  }

  /** Its first frames. */
  default Traffic limit(long frames) {
    if (frames < 1) {
      throw new InputException("A limit of " + frames + " leaves no frames. Choose 1 or more.");
    }
    return new LimitedTraffic(this, frames);
  }
}
