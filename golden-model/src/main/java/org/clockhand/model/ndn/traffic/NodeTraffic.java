package org.clockhand.model.ndn.traffic;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.cable.Neighbours;
import org.clockhand.model.ndn.traffic.cable.WrappedPackets;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;

/** Traffic that only a node can be sent. A node also takes any other {@link Traffic}. */
public interface NodeTraffic extends Traffic {
  @Override
  FrameStream<NodeEvent> openForNode(EngineSpec node, long seed);

  @Override
  default FrameStream<Frame> open(EngineSpec store, long seed) {
    throw new InputException(
        "A content store takes no Ethernet frames. Give a spec from withNode.");
  }

  /**
   * A content store's packets in frames: the Interests at {@code down}, and all else at {@code up}.
   */
  static NodeTraffic of(Traffic packets, Framing framing) {
    return new NodeTraffic() {
      @Override
      public FrameStream<NodeEvent> openForNode(EngineSpec node, long seed) {
        return new WrappedPackets(packets.open(node, seed), new Neighbours(framing, node, seed));
      }

      @Override
      public byte[] hashKey(long seed) {
        return packets.hashKey(seed);
      }

      @Override
      public boolean isHostile() {
        return packets.isHostile();
      }
    };
  }

  /** Events of your own. Frames must have the node's width, and times that never step back. */
  static NodeTraffic of(List<? extends NodeEvent> events) {
    List<NodeEvent> copy = List.copyOf(events);
    return (node, seed) -> {
      Iterator<NodeEvent> each = copy.iterator();
      return answered -> each.hasNext() ? Optional.of(each.next()) : Optional.empty();
    };
  }
}
