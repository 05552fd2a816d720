package org.clockhand.rtl.ndn.node.fragment;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;

import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Addresses;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Extent;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Portion;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Report;
import org.clockhand.rtl.ndn.node.frame.NodeSizes;

/** What the stages of reassembly tell each other, and the sizes of its RAM. */
record FragmentBundles(FrameBundles frames) {
  /** Beside those under way, one packet is written while another is read. */
  private static final int SPARE_ROWS = 2;

  record Stamped(Report report, Field time) implements Bundle {}

  /** The fragments of one packet have the same. */
  record Key(Addresses addresses, Field isIpFragment, Field number) implements Bundle {}

  /** A frame's payload, or the fragment in it. One that is no fragment is its only portion. */
  record Fragment(Field isFragment, Key key, Portion portion, Field start, Field bytes, Field time)
      implements Bundle {}

  /** Which beats of a frame go to the RAM, and where. */
  record Copying(Field isKept, Field firstBeat, Field lastBeat, Field address) implements Bundle {}

  NodeSizes sizes() {
    return frames.sizes();
  }

  int rows() {
    return sizes().shape().reassemblies() + SPARE_ROWS;
  }

  /** A fragment is kept unshifted, so it may waste most of a beat at either end. */
  int rowBeats() {
    return sizes().store().windowBeats() + 2 * NodeShape.MOST_FRAGMENTS;
  }

  int addressBits() {
    return Sizes.addressBits((long) rows() * rowBeats());
  }

  Channel<Stamped> stamped() {
    return Channel.of("frame", "A frame has been taken", new Stamped(report(), FrameBundles.TIME));
  }

  Channel<Fragment> fragments() {
    return Channel.of(
        "fragment",
        "It is known what part of a packet a frame holds",
        new Fragment(
            flag("is_fragment", "It is only a part"),
            new Key(
                FrameBundles.ADDRESSES,
                report().isIpFragment(),
                bits("number", Long.SIZE, "The identification, or the first fragment's Sequence")),
            FrameBundles.PORTION,
            report().start(),
            frames.bytes(),
            FrameBundles.TIME));
  }

  Channel<Copying> copyings() {
    int beatBits = NodeSizes.LENGTH_BITS - sizes().store().laneBits();
    return Channel.of(
        "copying",
        "It is known where the next frame that was taken goes",
        new Copying(
            flag("is_kept", "It goes anywhere"),
            bits("first_beat", beatBits, "Its first beat to keep"),
            bits("last_beat", beatBits, "Its last"),
            bits("address", addressBits(), "Where that first one goes")));
  }

  Channel<Extent> extents() {
    return Channel.of(
        "extent",
        "The next run of a whole packet, or word that a frame completes none",
        frames.extent(addressBits() + sizes().store().laneBits(), Sizes.addressBits(rows())));
  }

  private Report report() {
    return frames.reports(Side.UP).bundle();
  }
}
