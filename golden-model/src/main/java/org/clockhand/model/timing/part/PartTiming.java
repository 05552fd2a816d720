package org.clockhand.model.timing.part;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.model.timing.CycleCounts;
import org.clockhand.model.timing.CycleCounts.Cause;
import org.jspecify.annotations.Nullable;

/**
 * Plays a part's transactions in time. Told of the owner's side of each handshake, it predicts
 * every output in every cycle.
 */
public final class PartTiming {
  private final PartPorts<?, ?> ports;
  private final PartModel.Pace pace;
  private final CycleCounts cycles;
  private final Map<String, Long> status = new HashMap<>();
  private final Map<String, Long> outputs = new HashMap<>();

  private final boolean buffers;
  private int clearLeft;
  private int busyLeft;
  private @Nullable Transaction current;
  private @Nullable Transaction buffered;
  private int answered;
  private int delayLeft;
  private long latency;

  /** The cycles since an answer was taken; many if none was. */
  private long sinceAnswer = Integer.MAX_VALUE;

  /** From the cycle after a reset on. */
  public PartTiming(PartPorts<?, ?> ports, PartModel model, CycleCounts cycles) {
    this.ports = ports;
    this.cycles = cycles;
    pace = model.pace();
    buffers = model.buffersRequests();
    clearLeft = model.clearCycles();
    status.putAll(model.status().byPort());
  }

  /** What the owner must send on the second stream, from this cycle on. */
  public Optional<PortValues> owed() {
    return Optional.ofNullable(dueFollowUp()).map(Transaction.FollowUp::sent);
  }

  /** Whether all that was asked is done. */
  public boolean isIdle() {
    return isResting() && buffered == null;
  }

  private boolean isResting() {
    return current == null && busyLeft == 0 && clearLeft == 0;
  }

  /** The cycles from the latest request to its last answer, if none has to wait. */
  public long latency() {
    return latency;
  }

  /** The outputs that meant something in the last cycle. */
  public Map<String, Long> outputs() {
    return outputs;
  }

  /**
   * Takes a cycle, and returns whether the offered request was taken in it.
   *
   * @param followsUp whether what is {@link #owed} is offered
   */
  public boolean cycle(@Nullable Transaction offered, boolean answerReady, boolean followsUp) {
    outputs.clear();
    outputs.putAll(status);
    ports.status().stream()
        .filter(port -> port.kind() == Field.Kind.FLAG)
        .forEach(port -> status.put(port.name(), 0L));
    show(ports.responses().valid(), false);
    ports.followUp().ifPresent(channel -> show(channel.ready(), false));

    sinceAnswer++;
    boolean hasRoom =
        buffered == null && clearLeft == 0 && (current == null || dueFollowUp() != null);
    Transaction next = buffered != null ? buffered : offered;
    Transaction.FollowUp sent = followsUp ? dueFollowUp() : null;
    Overlap overlap = sent == null ? Overlap.NOTHING : sent.overlap();
    boolean overlaps = overlap.allows(next != null && next.answers().isEmpty());
    boolean wasResting = isResting();
    Cause cause = wasResting ? Cause.IDLE : proceed(answerReady, followsUp);
    boolean mayStart =
        switch (pace) {
          case ONE_AT_A_TIME -> wasResting || overlaps;
          case PIPELINED -> wasResting || cause == Cause.MISS;
          case PASSES_THROUGH -> answerReady;
        };
    boolean isReady = buffers ? hasRoom : mayStart;
    // While only some requests can start, ready depends on an operation that is not offered.
    if (buffers || next != null || overlap != Overlap.USES) {
      show(ports.requests().ready(), isReady);
    }
    if (next != null && mayStart) {
      buffered = null;
      cause = take(next, answerReady);
    } else if (offered != null && isReady) {
      buffered = offered;
    } else if (offered != null && pace == PartModel.Pace.PASSES_THROUGH) {
      showAnswer(offered.answers().get(0));
      cause = Cause.BACK_PRESSURE;
    }
    cycles.add(cause, 1);
    return offered != null && isReady;
  }

  private Cause take(Transaction transaction, boolean answerReady) {
    if (transaction.answers().isEmpty()) {
      finish(transaction);
      return Cause.HIT;
    }
    current = transaction;
    answered = 0;
    latency = transaction.answers().stream().mapToLong(Transaction.Timed::delay).sum();
    delayLeft =
        (int) Math.max(0, transaction.gap() - sinceAnswer) + transaction.answers().get(0).delay();
    return answer(transaction, answerReady);
  }

  private Cause proceed(boolean answerReady, boolean followsUp) {
    if (clearLeft > 0) {
      clearLeft--;
      return Cause.RESET;
    }
    if (current == null) {
      busyLeft--;
      return Cause.HANDS;
    }
    Transaction.FollowUp followUp = dueFollowUp();
    if (followUp == null) {
      return answer(current, answerReady);
    }
    show(ports.followUp().orElseThrow().ready(), true);
    outputs.putAll(followUp.replies().byPort());
    if (followsUp) {
      finish(current);
    }
    return followsUp ? Cause.MISS : Cause.BACK_PRESSURE;
  }

  private Cause answer(Transaction transaction, boolean answerReady) {
    if (delayLeft > 0) {
      delayLeft--;
      return Cause.HANDS;
    }
    showAnswer(transaction.answers().get(answered));
    if (!answerReady) {
      return Cause.BACK_PRESSURE;
    }
    sinceAnswer = 0;
    if (++answered < transaction.answers().size()) {
      delayLeft = transaction.answers().get(answered).delay() - 1;
    } else if (transaction.followUp() == null) {
      finish(transaction);
    }
    return Cause.MISS;
  }

  private void finish(Transaction transaction) {
    current = null;
    busyLeft = transaction.busyCycles();
    status.putAll(transaction.status().byPort());
  }

  private Transaction.@Nullable FollowUp dueFollowUp() {
    return current != null && answered == current.answers().size() ? current.followUp() : null;
  }

  private void showAnswer(Transaction.Timed answer) {
    show(ports.responses().valid(), true);
    outputs.putAll(answer.values().byPort());
  }

  private void show(Field flag, boolean value) {
    outputs.put(flag.name(), value ? 1L : 0L);
  }
}
