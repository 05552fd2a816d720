package org.clockhand.model.spec.port;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;
import static org.clockhand.model.spec.port.Field.number;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.EngineSpec;

/** The ports of the hand-rotation units. */
public final class HandPorts {
  /** The values of {@code req_op} for a hand on a ring, in order. */
  public enum RingOp {
    USE,
    SEEK,
    CLEAR,
    FILL
  }

  /** The same for Compact CAR, whose hands run in lists. */
  public enum ListOp {
    USE,
    SWEEP,
    CLEAR,
    TEST
  }

  /** The second stream into a hand that tells hot entries from cold ones. */
  public static final Channel<GhostVerdict> VERDICTS =
      Channel.of(
          "ghost",
          "The ghost tables' verdict on the newcomer is offered; one is owed after each victim",
          new GhostVerdict(flag("hit", "The newcomer was a ghost")));

  private static final String RING_OPS =
      "0 set the reference bit at `req_position`, 1 seek a victim, 2 clear that bit";

  public record RingRequest(Field op, Field position) implements Bundle {}

  public record RingAnswer(Field position) implements Bundle {}

  public record GhostVerdict(Field hit) implements Bundle {}

  public record ListRequest(Field op, Field position, Field last, Field limit) implements Bundle {}

  public record ListAnswer(Field referenced, Field position) implements Bundle {}

  private HandPorts() {}

  public static PartPorts<RingRequest, RingAnswer> ofClock(int entries) {
    return new PartPorts<>(ringRequests(entries, RING_OPS), victims(entries));
  }

  public static PartPorts<RingRequest, RingAnswer> ofCush(int entries) {
    Field switches = flag("switch_tables", "High for a cycle when the ghost tables must switch");
    return hotAndCold(entries, List.of(), List.of(switches));
  }

  public static PartPorts<RingRequest, RingAnswer> ofCushPlus(CushPlusShape shape) {
    List<Field> replies =
        List.of(
            flag("keeps_ghost", "While `ghost_ready` is high: the victim leaves a ghost"),
            number("lap", shape.lapBits(), "While `ghost_ready` is high: the hot hand's lap"));
    return hotAndCold(shape.entries(), replies, List.of());
  }

  public static PartPorts<ListRequest, ListAnswer> ofLists(EngineSpec spec) {
    int bits = addressBits(spec.entries());
    OptionalInt limit = spec.policy().maxMoves();
    int limitBits =
        limit.isPresent() ? addressBits(Math.min(limit.getAsInt(), spec.entries()) + 1L) : 0;
    return new PartPorts<>(
        Channel.requests(
            new ListRequest(
                bits(
                    "op",
                    2,
                    "0 set the reference bit at `req_position`, 1 sweep from there, 2 test and clear it, 3 test it"),
                number("position", bits, "Any position; only a bit that was written may be read"),
                number("last", bits, "For a sweep: the list's last position, after which comes 0"),
                number("limit", limitBits, "For a sweep: the most entries that it may pass"))),
        Channel.responses(
            "A test or a sweep is answered",
            new ListAnswer(
                flag("referenced", "Of a test: the bit as it was"),
                number(
                    "position",
                    bits,
                    "Of a sweep: where it stopped. The bits up to and with that one are now clear"))));
  }

  private static PartPorts<RingRequest, RingAnswer> hotAndCold(
      int entries, List<Field> replies, List<Field> status) {
    return new PartPorts<>(
        ringRequests(entries, RING_OPS + ", 3 fill the next position that was never used"),
        victims(entries),
        Optional.of(VERDICTS.replying(replies)),
        status);
  }

  private static Channel<RingRequest> ringRequests(int entries, String ops) {
    return Channel.requests(
        new RingRequest(
            bits("op", 2, ops),
            number(
                "position",
                addressBits(entries),
                "Ignored by a seek, which needs every position written once")));
  }

  private static Channel<RingAnswer> victims(int entries) {
    return Channel.responses(
        "A seek is answered",
        new RingAnswer(
            number(
                "position", addressBits(entries), "The victim, whose place the newcomer takes")));
  }
}
