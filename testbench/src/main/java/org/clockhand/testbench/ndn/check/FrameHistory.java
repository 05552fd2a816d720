package org.clockhand.testbench.ndn.check;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.node.NodeOutcome;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;

/** The frames around a failure, in words. */
final class FrameHistory {
  private static final int BEFORE = 6;
  private static final int AFTER = 4;
  private static final int MOST_LINES = 40;
  private static final int SHOWN_BYTES = 24;

  private FrameHistory() {}

  /** Plays the script again. A frame that left by the wrong stream may be a later one. */
  static List<String> around(long frame, long sent, PassScript played) {
    long last = frame == 0 ? sent : Math.min(sent, frame + AFTER);
    Deque<PassScript.Sent> recent = new ArrayDeque<>();
    try (PassScript script = played.again()) {
      for (var next = script.nextSent();
          next.isPresent() && next.get().number() <= last;
          next = script.nextSent()) {
        recent.add(next.get());
        while (recent.element().number() < next.get().number() - BEFORE - AFTER
            || recent.size() > MOST_LINES) {
          recent.remove();
        }
      }
    }
    List<String> lines = new ArrayList<>();
    for (PassScript.Sent step : recent) {
      if (step.afterReset()) {
        lines.add("reset");
      }
      lines.add(
          step.frame().map(each -> head(step.number(), each)).orElse("") + step.words().get());
    }
    return lines;
  }

  /** Of a content store's frame. */
  static String words(Frame frame, Outcome outcome) {
    return contents(outcome.packet(), frame.bytes()) + "; " + fate(outcome);
  }

  /** Of a node's. */
  static String words(Side from, Frame frame, NodeOutcome outcome) {
    String counted =
        outcome.counted().stream()
            .filter(each -> each != LinkCounter.DOWN_FRAMES && each != LinkCounter.UP_FRAMES)
            .map(each -> ", " + each)
            .collect(joining());
    int replies = outcome.replies().size();
    return "from %s%s; %s%s"
        .formatted(
            from,
            counted,
            outcome
                .inStore()
                .map(each -> words(frame, each))
                .orElse(shown(frame.bytes()) + " passes"),
            replies > 1 ? " in " + replies + " fragments" : "");
  }

  static String head(long number, Frame frame) {
    return "#%d at %d ms, %d bytes in %d beats: "
        .formatted(number, frame.millis(), frame.bytes().length, frame.beats());
  }

  private static String contents(Packet packet, byte[] bytes) {
    if (packet instanceof Packet.Interest interest) {
      return "Interest in bytes %d to %d for %s%s%s"
          .formatted(
              interest.start(),
              interest.end() - 1,
              shown(interest.name()),
              interest.mustBeFresh() ? ", MustBeFresh" : "",
              interest.pitToken().length > 0 ? ", PitToken " + shown(interest.pitToken()) : "");
    }
    if (packet instanceof Packet.Data data) {
      return "Data in bytes %d to %d of %s, fresh for %d ms"
          .formatted(data.start(), data.end() - 1, shown(data.name()), data.freshnessMillis());
    }
    return ((Packet.Other) packet).reason().name().toLowerCase(Locale.ROOT) + " " + shown(bytes);
  }

  private static String fate(Outcome outcome) {
    if (outcome.reply().isPresent()) {
      return "answered";
    }
    if (outcome.counted().contains(Counter.STORES)) {
      return "stored, and passes";
    }
    if (outcome.counted().contains(Counter.MEMORY_ERRORS)) {
      return "the memory fails, so it passes";
    }
    boolean tooLong =
        outcome.counted().contains(Counter.OTHERS) && !(outcome.packet() instanceof Packet.Other);
    return tooLong ? "too long, so it passes" : "passes";
  }

  /** Both ends, since names differ mostly at theirs. */
  private static String shown(byte[] bytes) {
    String all = HexFormat.of().formatHex(bytes);
    return bytes.length <= SHOWN_BYTES
        ? "<" + all + ">"
        : "<%s..%s, %d bytes>"
            .formatted(
                all.substring(0, SHOWN_BYTES),
                all.substring(all.length() - SHOWN_BYTES),
                bytes.length);
  }
}
