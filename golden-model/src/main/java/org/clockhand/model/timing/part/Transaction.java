package org.clockhand.model.timing.part;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request to a part, with all that must follow from it. */
public final class Transaction {
  /** It is offered so many cycles after the request, or the answer before it, was taken. */
  public record Timed(int delay, PortValues values) {}

  /** What the owner sends on the second stream after the last answer, and the part's replies. */
  public record FollowUp(PortValues sent, PortValues replies, Overlap overlap) {}

  private final PortValues request;
  private final List<Timed> answers = new ArrayList<>();
  private @Nullable FollowUp followUp;
  private PortValues status = new PortValues();
  private int gap;
  private int busyCycles;

  public Transaction(PortValues request) {
    this.request = request;
  }

  public Transaction answeredAfter(int delay, PortValues values) {
    answers.add(new Timed(delay, values));
    return this;
  }

  public Transaction followedUp(PortValues sent, PortValues replies, Overlap overlap) {
    followUp = new FollowUp(sent, replies, overlap);
    return this;
  }

  /** The status in the cycle after the last handshake. Numbers then stay, and flags fall. */
  public Transaction showing(PortValues values) {
    status = values;
    return this;
  }

  /** The part begins on it no sooner than so many cycles after the answer before it was taken. */
  public Transaction begunAfter(int cycles) {
    gap = cycles;
    return this;
  }

  /** The cycles after the last handshake in which the part takes no request. */
  public Transaction busyFor(int cycles) {
    busyCycles = cycles;
    return this;
  }

  public PortValues request() {
    return request;
  }

  public List<Timed> answers() {
    return answers;
  }

  public @Nullable FollowUp followUp() {
    return followUp;
  }

  public PortValues status() {
    return status;
  }

  int gap() {
    return gap;
  }

  int busyCycles() {
    return busyCycles;
  }

  @Override
  public String toString() {
    return request
        + answers.stream()
            .limit(3)
            .map(answer -> ", answered " + answer.values())
            .collect(joining());
  }
}
