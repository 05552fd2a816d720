package org.clockhand.testbench.ndn.check;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.clockhand.model.ndn.node.NodeModel;
import org.clockhand.model.ndn.node.NodeOutcome;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.bench.BenchResult;
import org.clockhand.testbench.cosim.bench.LiveBench;
import org.clockhand.testbench.cosim.bench.RegisterAccess;
import org.clockhand.testbench.cosim.bench.SavedFrame;
import org.clockhand.testbench.cosim.bench.Step;
import org.clockhand.testbench.cosim.check.AxiIndex;
import org.clockhand.testbench.cosim.check.CosimSetup;
import org.clockhand.testbench.ndn.ContentStoreFailure;

/** A node's Verilog in Verilator, with every frame and register held against the model. */
public final class LiveNode implements AutoCloseable {
  private static final int HASH_KEY_BYTES = 16;
  private static final int FRAMES_REMEMBERED = 12;

  private final EngineSpec spec;
  private final NodeModel model;
  private final LiveBench bench;
  private final List<Step> steps = new ArrayList<>();
  private final Deque<Entered> recent = new ArrayDeque<>();
  private long frames;
  private long millis;

  private record Entered(long number, Side side, Frame frame, NodeOutcome outcome) {
    String words() {
      return FrameHistory.head(number, frame) + FrameHistory.words(side, frame, outcome);
    }
  }

  /** Compiles it, unless the cache has it. */
  public LiveNode(Cosim design, long resetMillis) {
    spec = design.spec();
    byte[] hashKey = new byte[HASH_KEY_BYTES];
    new SecureRandom().nextBytes(hashKey);
    millis = resetMillis;
    model = new NodeModel(spec, hashKey, MemoryFaults.NONE, resetMillis);
    CosimSetup setup = design.setup();
    PayloadMemory memory = PayloadMemory.usual(spec);
    bench =
        StorePass.bench(spec, memory, MemoryFaults.NONE, Optional.empty(), hashKey, setup.noise())
            .patience(StorePass.patience(spec, memory, 0) + AxiIndex.patience(spec, setup.noise()))
            .inOrder()
            .start(setup.simulator());
  }

  /** It enters with the next {@link #play}. */
  public void add(Side side, long now, byte[] bytes) {
    millis = now;
    Frame frame = Frame.of(now, bytes, 0, spec.contentStore().beatBytes());
    NodeOutcome outcome = model.accept(side, frame);
    frames++;
    steps.add(NodeScript.step(spec, side, frame, outcome.replies(), frames, now, 0));
    recent.add(new Entered(frames, side, frame, outcome));
  }

  /** What the hardware sent because of all that was added. It is empty after a mismatch. */
  public Optional<List<SavedFrame>> play() {
    Optional<List<SavedFrame>> left = bench.play(steps);
    steps.clear();
    while (left.isPresent() && recent.size() > FRAMES_REMEMBERED) {
      recent.remove();
    }
    return left;
  }

  /** Each counter as the hardware's registers give it at rest. It is empty after a mismatch. */
  public Optional<Map<String, Long>> readCounters() {
    List<NodeRegisters.Entry> counters = NodeRegisters.counters();
    steps.add(new Step.Poll(read(NodeRegisters.Register.IDLE.address)));
    for (NodeRegisters.Entry counter : counters) {
      steps.add(read(counter.address()));
      steps.add(read(counter.address() + Integer.BYTES));
    }
    return play().map(words -> values(counters, words.listIterator(1)));
  }

  public BenchResult finish() {
    return bench.finish();
  }

  public ContentStoreFailure describe(BenchResult.Mismatch found) {
    long frame = NodeScript.frameOf(found.frame());
    long last = frame > 0 ? frame : frames;
    return new ContentStoreFailure(
        found.cycle(),
        frame > 0 ? OptionalLong.of(frame) : OptionalLong.empty(),
        NodeScript.causeOf(found),
        recent.stream()
            .filter(each -> each.number() <= last && each.number() > last - FRAMES_REMEMBERED)
            .map(Entered::words)
            .toList(),
        Optional.empty(),
        Optional.empty());
  }

  @Override
  public void close() {
    bench.close();
  }

  private Step.Send read(int address) {
    long value = Integer.toUnsignedLong(model.read(address).value());
    return NodeScript.step(RegisterAccess.read(address, value), frames, millis);
  }

  private static Map<String, Long> values(
      List<NodeRegisters.Entry> counters, Iterator<SavedFrame> words) {
    Map<String, Long> values = new LinkedHashMap<>();
    for (NodeRegisters.Entry counter : counters) {
      var both = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      values.put(
          counter.name(), both.put(words.next().bytes()).put(words.next().bytes()).getLong(0));
    }
    return values;
  }
}
