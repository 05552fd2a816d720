package org.clockhand.testbench.ndn.check;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;

/** The frames around a failure, in words. */
final class FrameHistory {
  private static final int BEFORE = 6;
  private static final int AFTER = 4;
  private static final int SHOWN_BYTES = 24;

  private FrameHistory() {}

  /** Plays the script again. A frame that left by the wrong stream may be a later one. */
  static List<String> around(long frame, long sent, StoreScript played) {
    long last = frame == 0 ? sent : Math.min(sent, frame + AFTER);
    List<String> lines = new ArrayList<>();
    try (StoreScript script = played.again()) {
      for (long number = 1; number <= last; number++) {
        StoreScript.Sent step = script.nextFrame().orElseThrow();
        if (number >= last - BEFORE - AFTER) {
          step.resetBefore().ifPresent(millis -> lines.add("reset"));
          lines.add(line(step));
        }
      }
    }
    return lines;
  }

  private static String line(StoreScript.Sent step) {
    byte[] bytes = step.frame().bytes();
    return "#%d at %d ms, %d bytes in %d beats: %s; %s"
        .formatted(
            step.number(),
            step.frame().millis(),
            bytes.length,
            step.frame().beats(),
            contents(step.outcome().packet(), bytes),
            fate(step.outcome()));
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
