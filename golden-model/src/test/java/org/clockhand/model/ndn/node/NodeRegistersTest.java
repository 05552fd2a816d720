package org.clockhand.model.ndn.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.node.TestedNode.ETHERNET;
import static org.clockhand.model.ndn.node.TestedNode.data;
import static org.clockhand.model.ndn.node.TestedNode.hex;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.store.NameKeys;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.model.spec.port.NodeRegisters.Register;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeRegistersTest {
  private static final NodeModel.Read REFUSED = new NodeModel.Read(0, 2);

  /** The value of the Name element of /a, with its first byte lowest. */
  private static final int NAME_A = 0x61_01_08;

  private final TestedNode node = new TestedNode().holding("a").holding("b");

  private static int write(TestedNode to, Register register, int value) {
    return to.model.write(register.address, value, NodeModel.ALL_STROBES);
  }

  private static void purgeA(TestedNode in) {
    write(in, Register.NAME, NAME_A);
    assertThat(write(in, Register.PURGE, 3)).isZero();
  }

  private static TestedNode ofTwoSlots(ContentStoreShape shape, MemoryFaults faults) {
    EngineSpec spec = EngineSpec.of("clock", 2).withContentStore(shape).withNode(NodeShape.DEFAULT);
    return new TestedNode(spec, faults);
  }

  @Test
  void theMapSaysWhatMayBeReadAndWritten() {
    for (int address = 0; address < 0x1000; address++) {
      int at = address;
      Optional<NodeRegisters.Access> access =
          NodeRegisters.entries().stream()
              .filter(entry -> at >= entry.address() && at < entry.address() + entry.bytes())
              .map(NodeRegisters.Entry::access)
              .findFirst();
      assertThat(node.model.read(address).equals(REFUSED))
          .as("a read of %x", address)
          .isEqualTo(access.filter(it -> it != NodeRegisters.Access.WRITE).isEmpty());
      assertThat(node.model.write(address, 2, NodeModel.ALL_STROBES))
          .as("a write to %x", address)
          .isEqualTo(access.filter(it -> it != NodeRegisters.Access.READ).isEmpty() ? 2 : 0);
    }
  }

  @Test
  void aRefusedWriteChangesNothing() {
    write(node, Register.NAME, NAME_A);
    assertThat(node.model.write(Register.FLUSH.address, 0, 0b0111)).isEqualTo(2);
    assertThat(Stream.of(0, 2_049, 0x10003, -1, 2_048))
        .map(length -> write(node, Register.PURGE, length))
        .containsExactly(2, 2, 2, 2, 0);
    assertThat(node.answers("a")).isTrue();
  }

  @Test
  void underTheBypassFramesAreOnlyCounted() {
    write(node, Register.BYPASS, 3);
    assertThat(node.model.read(Register.BYPASS.address).value()).isEqualTo(1);
    assertThat(node.answers("a")).isFalse();
    node.holding("c").send(Side.UP, Frame.of(0, new byte[1], 1, 8));
    write(node, Register.BYPASS, 2);
    assertThat(Stream.of(LinkCounter.DOWN_FRAMES, LinkCounter.UP_FRAMES, LinkCounter.UP_DAMAGED))
        .map(counter -> node.model.read(NodeRegisters.address(counter)).value())
        .containsExactly(4, 4, 1);
    assertThat(node.model.count(Counter.INTERESTS)).isEqualTo(2);
    assertThat(Stream.of("a", "c")).map(node::answers).containsExactly(true, false);
  }

  @Test
  void forgottenDataIsNotAnsweredUntilItComesAgain() {
    purgeA(node);
    node.up(ETHERNET.wrap(data("a")));
    assertThat(Stream.of("a", "b")).map(node::answers).containsExactly(false, true);
    write(node, Register.FLUSH, 0);
    node.up(ETHERNET.wrap(data("a")));
    assertThat(Stream.of("a", "b")).map(node::answers).containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource({"false, true", "true, false"})
  void aPurgeIsNoUseButAnInterestForWhatWasPurgedIs(boolean asks, boolean otherStays) {
    TestedNode small = ofTwoSlots(TestedNode.STORE, MemoryFaults.NONE).holding("a").holding("b");
    purgeA(small);
    if (asks) {
      small.answers("a");
    }
    small.holding("c");
    assertThat(small.model.count(Counter.EVICTIONS)).isEqualTo(1);
    assertThat(small.answers("b")).isEqualTo(otherStays);
  }

  /** The first is a sound component, and the second has the type 0. */
  @ParameterizedTest
  @CsvSource({"0x0208, false", "0x0200, true"})
  void aPurgeForgetsANameWithItsKeyUnlessItIsMalformed(int header, boolean stays) {
    EngineSpec spec = EngineSpec.of("clock", 2).withKeyBits(8).withNode(NodeShape.DEFAULT);
    TestedNode narrow = new TestedNode(spec, MemoryFaults.NONE).holding("a");
    var keys = new NameKeys(TestedNode.KEY, 8);
    int word = header;
    while (keys.of(Tlv.integer(Integer.toUnsignedLong(Integer.reverseBytes(word)), 4))
        != keys.of(hex("080161"))) {
      word += 1 << 16;
    }
    write(narrow, Register.NAME, word);
    write(narrow, Register.PURGE, 4);
    assertThat(narrow.answers("a")).isEqualTo(stays);
  }

  @Test
  void forgottenDataIsNeverReadFromTheMemory() {
    TestedNode failing =
        ofTwoSlots(TestedNode.STORE, slot -> Optional.of(new MemoryFaults.BadBeat(0, false)));
    failing.holding("a").answers("a");
    purgeA(failing);
    failing.answers("a");
    assertThat(failing.model.count(Counter.MEMORY_ERRORS)).isEqualTo(1);
  }

  @Test
  void countersWrap() {
    TestedNode narrow = ofTwoSlots(TestedNode.STORE.withCounterBits(2), MemoryFaults.NONE);
    IntStream.range(0, 5).forEach(i -> narrow.answers("a"));
    int frames = NodeRegisters.address(LinkCounter.DOWN_FRAMES);
    assertThat(Stream.of(frames, frames + 4, NodeRegisters.address(Counter.INTERESTS)))
        .map(address -> narrow.model.read(address).value())
        .containsExactly(1, 0, 1);
  }
}
