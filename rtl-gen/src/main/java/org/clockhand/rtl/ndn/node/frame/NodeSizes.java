package org.clockhand.rtl.ndn.node.frame;

import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.rtl.ndn.link.Geometry;

/** The sizes inside a node, beside those of its content store. */
public record NodeSizes(Geometry store) {
  /** Of every length and offset in a frame. */
  public static final int LENGTH_BITS = 16;

  /** So many beats arrive while a frame is inspected. */
  private static final int SPARE_BEATS = 32;

  /** At a beat a cycle, a wide node has so many under way while its store answers. */
  private static final int FEWEST_WIDE_BEATS = 512;

  public NodeShape shape() {
    return store.spec().node();
  }

  public int longestPayload() {
    return store.shape().windowBytes();
  }

  public int longestFrame() {
    return longestPayload() + NodeShape.LONGEST_HEADERS;
  }

  /** The most beats of a frame that is taken. Its last may be empty. */
  public int frameBeats() {
    return longestFrame() / store.lanes() + 1;
  }

  /** The depth of each port's buffer. */
  public int bufferBeats() {
    return depthFor(Math.max(frameBeats(), store.isWide() ? FEWEST_WIDE_BEATS - SPARE_BEATS : 0));
  }

  /** Of a byte's place in that. */
  public int placeBits() {
    return Sizes.addressBits(bufferBeats()) + store.laneBits();
  }

  /** How many frames that buffer holds at most. Interests stay until the store has answered. */
  public int frames(Side side) {
    return !store.isWide() ? 16 : side == Side.DOWN ? 128 : 32;
  }

  /** The depth of a queue that must hold so many beats at once, and still move one a cycle. */
  public static int depthFor(int beats) {
    return 1 << Sizes.addressBits(beats + SPARE_BEATS);
  }
}
