package org.clockhand.model.ndn.traffic.cable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.node.Carried;
import org.clockhand.model.ndn.node.Carrier;
import org.clockhand.model.ndn.node.NodeModel;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.Dice;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.Framing;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.Register;

/** Hostile packets on a bad cable, among foreign frames, while the registers are written. */
public final class HostileCable extends QueuedEvents {
  private final FrameStream<Frame> packets;
  private final EngineSpec node;
  private final Dice dice;
  private final Neighbours neighbours;
  private final OddFrames odd;
  private final List<NodeEvent> events = new ArrayList<>();

  /** Fragments that are overtaken by later packets. */
  private final List<Frame> delayed = new ArrayList<>();

  private Addresses way;
  private long millis;
  private boolean bypassed;

  public HostileCable(FrameStream<Frame> packets, EngineSpec node, long seed) {
    this.packets = packets;
    this.node = node;
    dice = new Dice(new SplittableRandom(seed + 1).split());
    neighbours = new Neighbours(Framing.MIXED, node, seed);
    odd = new OddFrames(dice, node.contentStore().beatBytes());
    way = neighbours.way();
  }

  @Override
  List<NodeEvent> more(boolean lastWereAnswered) {
    Frame next = packets.next(lastWereAnswered).orElseThrow();
    byte[] packet = next.bytes();
    millis = next.millis();
    way = dice.oneIn(4) ? way : neighbours.way();
    events.clear();
    Side side = dice.oneIn(40) ? Neighbours.sideOf(packet).other() : Neighbours.sideOf(packet);
    boolean mayBeCut = packet.length > 0 && packet.length <= 2 * node.contentStore().windowBytes();
    if (mayBeCut && dice.oneIn(side == Side.UP ? 2 : 60)) {
      fragments(side, packet);
    } else if (dice.oneIn(40)) {
      send(side, odd.beats(oneOf(odd.foreign(way, packet))));
    } else {
      send(side, damaged(dice.oneIn(4) ? OddFrames.exact(way, packet) : way.wrap(packet)));
    }
    while (!delayed.isEmpty() && dice.oneIn(delayed.size() > 100 ? 1 : 2)) {
      send(Side.UP, delayed.remove(dice.below(delayed.size())));
    }
    if (dice.oneIn(30)) {
      noise();
    }
    registers(packet);
    return List.copyOf(events);
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(dice.below(choices.size()));
  }

  private void send(Side side, Frame frame) {
    events.add(new NodeEvent.Arrival(side, OddFrames.at(millis, frame)));
  }

  private void fragments(Side side, byte[] packet) {
    // Few numbers, so that the fragments of different packets meet.
    long number = dice.oneIn(2) ? dice.below(2) : dice.bits();
    var shreds = new Shreds(way, way.carrier() == Carrier.UDP_IPV4 && !dice.oneIn(3), number);
    List<byte[]> frames = cut(shreds, packet);
    switch (dice.below(16)) {
      case 0 -> frames.remove(dice.below(frames.size()));
      case 1, 2 -> frames.add(dice.below(frames.size()), oneOf(frames));
      case 3 -> frames.add(dice.below(frames.size()), oneOf(cut(shreds, packet)));
      case 4 -> frames.addAll(dice.below(frames.size()), cut(shreds, packet));
      default -> {}
    }
    if (dice.oneIn(2)) {
      Collections.shuffle(frames, new Random(dice.bits()));
    }
    int spoiled = dice.below(frames.size() + 1);
    int late = dice.oneIn(4) ? dice.between(1, Math.max(1, frames.size())) : frames.size();
    for (int i = 0; i < frames.size(); i++) {
      Frame frame = i == spoiled ? damaged(frames.get(i)) : odd.beats(frames.get(i));
      if (i < late) {
        send(side, frame);
      } else {
        delayed.add(frame);
      }
    }
  }

  private List<byte[]> cut(Shreds shreds, byte[] packet) {
    int step = shreds.inIp() ? 8 : 1;
    int cuts = dice.oneIn(20) ? dice.between(28, 34) : dice.between(1, 4);
    int[] places =
        IntStream.generate(() -> dice.below(packet.length) / step * step)
            .limit(cuts)
            .filter(place -> place > 0)
            .sorted()
            .distinct()
            .toArray();
    return shreds.at(packet, places);
  }

  private Frame damaged(byte[] frame) {
    if (frame.length == 0) {
      return odd.beats(frame);
    }
    int headerBits = Byte.SIZE * Math.min(frame.length, OddFrames.headerBytes(way) + 20);
    int beat = node.contentStore().beatBytes();
    return switch (dice.below(40)) {
      case 0 -> odd.beats(OddFrames.flipped(frame, dice.below(Byte.SIZE * frame.length)));
      case 1, 2, 3 ->
          Carried.read(frame).isEmpty() || frame.length < OddFrames.headerBytes(way)
              ? odd.beats(frame)
              : odd.beats(oneOf(OddFrames.flippedAndMended(way, frame, dice.below(headerBits))));
      case 4 -> odd.cut(frame, frame.length - 1 - dice.skewed(frame.length - 1));
      case 5, 6, 7 -> oneOf(odd.oddBeats(frame));
      case 8, 9, 10 -> odd.beats(odd.withTrailer(frame, frame.length + dice.skewed(3 * beat)));
      default -> odd.beats(frame);
    };
  }

  /** From a runt to a frame that is longer than any buffer. */
  private void noise() {
    int longest = node.contentStore().windowBytes() + NodeShape.LONGEST_HEADERS;
    int bytes =
        dice.oneIn(10)
            ? (int) dice.oneOf(longest + dice.between(-70, 70), dice.between(longest, 5 * longest))
            : dice.skewed(200);
    Frame frame = odd.beats(dice.noise(bytes));
    send(dice.oneIn(2) ? Side.UP : Side.DOWN, dice.oneIn(4) ? OddFrames.marked(frame) : frame);
  }

  private void registers(byte[] packet) {
    if (dice.oneIn(bypassed ? 3 : 150)) {
      bypassed = !bypassed;
      events.add(NodeEvent.Write.of(Register.BYPASS.address, bypassed ? 1 : 0));
    }
    if (dice.oneIn(300)) {
      events.add(NodeEvent.Write.of(Register.FLUSH.address, (int) dice.bits()));
    }
    if (dice.oneIn(100)) {
      int address = dice.skewed(Register.NAME.address);
      events.add(
          new NodeEvent.Write(address, (int) dice.bits(), dice.below(NodeModel.ALL_STROBES)));
      events.add(new NodeEvent.Read(address));
    }
    // A long name takes many writes, so it is purged less often.
    if (Packet.parse(packet) instanceof Packet.Data data
        && dice.oneIn(12 + data.name().length / 4)
        && data.name().length <= NodeRegisters.longestName(node.contentStore())) {
      events.addAll(CableScript.purgeOf(data.name()));
    }
  }
}
