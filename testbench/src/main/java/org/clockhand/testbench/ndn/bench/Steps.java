package org.clockhand.testbench.ndn.bench;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.testbench.tool.Child;

/** Sends steps to the harness in batches, as script.h reads them. */
final class Steps {
  /** The harness tallies the content store's counters, and then these. */
  static final int INTERESTS = Counter.values().length;

  static final int DATA = INTERESTS + 1;
  static final int TALLIES = DATA + 1;

  private static final int BATCH_BYTES = 1 << 16;

  private enum Kind {
    FRAME,
    RESET,
    BAD_BEAT,
    END
  }

  private final Child harness;
  private final ByteBuffer batch = ByteBuffer.allocate(BATCH_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private boolean heard = true;

  Steps(Child harness) {
    this.harness = harness;
  }

  /** False once the harness has stopped reading. */
  boolean areHeard() {
    return heard;
  }

  void badBeat(long address, boolean onWrite) {
    room(3).putLong(Kind.BAD_BEAT.ordinal()).putLong(address).putLong(onWrite ? 1 : 0);
  }

  void add(Script.Step step) {
    step.resetBefore().ifPresent(millis -> room(2).putLong(Kind.RESET.ordinal()).putLong(millis));
    room(3)
        .putLong(Kind.FRAME.ordinal())
        .putLong(step.frame().millis())
        .putLong(tallied(step.outcome()));
    beats(step.frame());
    step.outcome().reply().ifPresentOrElse(this::beats, () -> room(1).putLong(0));
  }

  void end() {
    room(1).putLong(Kind.END.ordinal());
    flush();
  }

  private static long tallied(Outcome outcome) {
    long bits = 0;
    for (Counter counter : outcome.counted()) {
      bits |= 1L << counter.ordinal();
    }
    bits |= outcome.packet() instanceof Packet.Interest ? 1L << INTERESTS : 0;
    return bits | (outcome.packet() instanceof Packet.Data ? 1L << DATA : 0);
  }

  private void beats(Frame frame) {
    int width = frame.beatBytes();
    room(1).putLong(frame.beats());
    for (int beat = 0; beat < frame.beats(); beat++) {
      room(2 + width / Long.BYTES)
          .putLong(frame.keep()[beat])
          .putLong(frame.user()[beat])
          .put(frame.lanes(), beat * width, width);
    }
  }

  private ByteBuffer room(int words) {
    if (batch.remaining() < words * Long.BYTES) {
      flush();
    }
    return batch;
  }

  private void flush() {
    heard = heard && harness.send(batch.array(), batch.position());
    batch.clear();
  }
}
