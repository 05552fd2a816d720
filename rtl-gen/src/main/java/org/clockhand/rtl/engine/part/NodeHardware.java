package org.clockhand.rtl.engine.part;

import com.google.auto.service.AutoService;
import java.util.Locale;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.ndn.StoreSpeed;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.node.Node;
import org.clockhand.rtl.ndn.node.frame.NodeSizes;

/** A content store in a node. */
@AutoService(PartHardware.class)
public final class NodeHardware implements PartHardware {

  @Override
  public boolean builds(Part part) {
    return part == Part.NODE;
  }

  @Override
  public Component elaborate(EngineSpec spec) {
    return new Node(spec, Engines.elaborate(spec.withPart(Part.ENGINE)));
  }

  @Override
  public String summary(EngineSpec spec, String policy) {
    return "NDN node: " + ContentStoreHardware.shape(spec, policy);
  }

  @Override
  public String usage(EngineSpec spec) {
    return """
      Put it between two Ethernet MACs, with `down` towards the consumers. Frames have no FCS. It finds
      NDN at EtherType 0x8624 and on UDP port %d, and answers an Interest for exactly the name of a
      stored Data. Every other frame passes, unchanged and in order. It verifies no signature. Names
      come from the network: give `hash_key` a private random value."""
            .formatted(spec.node().udpPort())
        + ContentStoreHardware.memory(spec);
  }

  @Override
  public String remarks(EngineSpec spec) {
    var sizes = new NodeSizes(Geometry.of(spec));
    return String.format(
            Locale.ROOT,
            """

      ## Limits

      | Limit | Value |
      | --- | --- |
      | The longest frame that is taken as NDN, or held until it is whole | %,d bytes |
      | Packets under way in fragments | %d, for %d ms each |
      | Fragments of one packet | %d |
      | The MTU of replies | %,d bytes |
      | The longest name to purge | %,d bytes |
      | Each port's buffer | %,d bytes, in at most %d frames at `down` and %d at `up` |

      ## Rate

      Each stream moves up to a beat a cycle. A short NDN packet takes longer: about %.1f cycles with a
      name of 60 bytes. A frame that has begun to leave has no gap, unless it is too long to be held
      and came with one.

      Replies and the frames from `up` share `m_down_axis`, and a buffer that is full lowers its `tready`.
      A MAC cannot pause, so give each input a FIFO that drops whole frames when it is full. After a
      reset, NDN frames and those behind them also wait while the tables clear.
      """,
            sizes.longestFrame(),
            spec.node().reassemblies(),
            NodeShape.REASSEMBLY_MILLIS,
            NodeShape.MOST_FRAGMENTS,
            spec.node().mtu(),
            NodeRegisters.longestName(spec.contentStore()),
            sizes.bufferBeats() * sizes.store().lanes(),
            sizes.frames(Side.DOWN),
            sizes.frames(Side.UP),
            new StoreSpeed(spec).cyclesPerPacket(60))
        + ContentStoreHardware.admission(spec);
  }
}
