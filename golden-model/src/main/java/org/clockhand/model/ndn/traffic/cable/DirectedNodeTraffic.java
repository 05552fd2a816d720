package org.clockhand.model.ndn.traffic.cable;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.clockhand.model.ndn.traffic.cable.CableScript.SMALL_DATA;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.clockhand.model.ndn.node.Addresses;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.ndn.traffic.NodeTraffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.Register;
import org.clockhand.model.tlv.Tlv;

/** Traffic that tries each rule of docs/reference/node.md, on both sides of its limit. */
public enum DirectedNodeTraffic implements NodeTraffic {
  FRAMES,
  FRAGMENTS,
  REASSEMBLY,
  REPLIES,
  REGISTERS,
  /** Fragments, long replies and writes, so that any reset finds much under way. */
  BUSY,
  /** Between two rests, what leaves does not depend on which port's frames come first. */
  ANY_ORDER,
  /**
   * After each rest, a frame of the same length at each port. With no stalls, they end together.
   */
  TIES;

  private static final int ROUNDS = 150;
  private static final int TIE_ROUNDS = 12;

  /** Enough for the bench to block a sink, and for the queues before it to fill. */
  private static final int FLOOD_FRAMES = 400;

  @Override
  public FrameStream<NodeEvent> openForNode(EngineSpec node, long seed) {
    var script = new CableScript(node, seed);
    switch (this) {
      case FRAMES -> new FrameRules(script).write();
      case FRAGMENTS -> new FragmentRules(script).write();
      case REASSEMBLY -> new ReassemblyRules(script).write();
      case REPLIES -> new ReplyRules(script).write();
      case REGISTERS -> new RegisterRules(script).write();
      case BUSY -> busy(script);
      case ANY_ORDER -> anyOrder(script);
      case TIES -> ties(script);
    }
    return NodeTraffic.of(script.events()).openForNode(node, seed);
  }

  @Override
  public boolean isHostile() {
    return true;
  }

  private static void busy(CableScript script) {
    int mtu = script.node.node().mtu();
    for (int round = 0; round < ROUNDS; round++) {
      byte[] name = script.newName();
      byte[] data = script.data(name, script.dice.oneIn(3) ? Math.min(mtu, 2_000) + 1 : 100);
      Addresses way = script.neighbours.way();
      List<byte[]> frames =
          new ArrayList<>(script.neighbours.fragments(way, data, data.length / 3 + 72));
      Collections.shuffle(frames, new Random(script.dice.bits()));
      script.send(Side.UP, OddFrames.marked(script.odd.beats(frames.get(0))));
      script.waitFor(script.dice.between(1, 100));
      script.up(frames.subList(1, frames.size()));
      script.ask(name);
      script.send(Side.UP, frames.get(0));
      script.send(Side.DOWN, way.wrap(script.packets.interest(name)));
      switch (script.dice.below(8)) {
        case 0 -> script.write(Register.BYPASS, 1);
        case 1 -> script.write(Register.FLUSH, 0);
        case 2 -> script.purge(name);
        default -> {}
      }
      script.ask(name);
      script.write(Register.BYPASS, 0);
    }
  }

  /** Nothing from {@code up} is stored, and nothing from {@code down} is asked for there. */
  private static void anyOrder(CableScript script) {
    byte[] localhost = Tlv.element(Tlv.GENERIC_COMPONENT, "localhost".getBytes(US_ASCII));
    for (int bytes : new int[] {SMALL_DATA, Math.min(script.node.node().mtu(), 2_000) + 1}) {
      byte[] name = script.newName();
      script.ask(name);
      script.rest();
      script.sendPacket(Side.UP, script.data(name, bytes));
      script.rest();
      for (int round = 0; round < ROUNDS; round++) {
        byte[] asked = script.dice.oneIn(3) ? name : script.newName();
        script.send(Side.DOWN, script.neighbours.way().wrap(script.packets.interest(asked)));
        Addresses way = script.neighbours.way();
        byte[] data = script.data(localhost, 32 + script.dice.skewed(200));
        script.up(
            script.dice.oneIn(2)
                ? List.of(way.wrap(data))
                : script.neighbours.fragments(way, data, data.length / 2 + 72));
        script.send(
            script.dice.oneIn(2) ? Side.UP : Side.DOWN, script.dice.noise(script.dice.skewed(40)));
      }
      script.rest();
      for (int i = 0; i < (bytes == SMALL_DATA ? FLOOD_FRAMES : FLOOD_FRAMES / 5); i++) {
        script.ask(name);
      }
    }
    for (Side side : Side.values()) {
      for (int i = 0; i < FLOOD_FRAMES; i++) {
        script.send(side, script.dice.noise(1));
      }
      for (int i = 0; i < FLOOD_FRAMES / 4; i++) {
        script.send(side, script.dice.noise(Math.min(script.windowBytes(), 1_500)));
      }
      script.rest();
    }
  }

  /** The Data is first, so it answers the Interest only if an earlier one asked for it. */
  private static void ties(CableScript script) {
    for (int round = 0; round < TIE_ROUNDS; round++) {
      byte[] name = script.newName();
      if (round % 3 > 0) {
        script.ask(name);
      }
      Addresses way = script.neighbours.way();
      byte[] data = script.data(name, SMALL_DATA + 5 * round);
      script.rest();
      script.send(Side.UP, way.wrap(data));
      script.send(Side.DOWN, way.wrap(Arrays.copyOf(script.packets.interest(name), data.length)));
      script.rest();
      script.ask(name);
    }
  }
}
