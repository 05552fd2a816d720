package org.clockhand.model.spec.port;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;
import static org.clockhand.model.spec.port.Field.number;

import java.util.List;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.FlagShape;

/** A core's ports: the seam between a policy and whoever owns the entries. */
public final class CorePorts {
  /** The values of {@code req_op}, in order. */
  public enum CoreOp {
    /** The entry at a position was used. It has no answer. */
    USE,
    /** A newcomer needs room. The answer with {@code rsp_admits} is its last. */
    ADMIT,
    /** The entry at a position is to go. It has one answer. */
    REMOVE
  }

  public record CoreRequest(Field op, Field position, Field ghost, Field hash) implements Bundle {}

  public record CoreAnswer(
      Field position,
      Field moves,
      Field moveTo,
      Field ghostPosition,
      Field ghostMoves,
      Field ghostMoveTo,
      Field ghostDrops,
      Field evicts,
      Field ghostKeeps,
      Field admits)
      implements Bundle {}

  public record VictimHash(Field hash) implements Bundle {}

  private CorePorts() {}

  public static PartPorts<CoreRequest, CoreAnswer> of(CoreShape shape) {
    int hashBits = shape.ghostHash().map(FlagShape::hashBits).orElse(0);
    String removal = shape.removes() ? ", 2 it is to be removed" : "";
    Channel<CoreRequest> requests =
        Channel.requests(
            new CoreRequest(
                bits(
                    "op",
                    shape.removes() ? 2 : 1,
                    "0 the entry at `req_position` was used, 1 a newcomer needs room" + removal),
                number(
                    "position",
                    shape.positionBits(),
                    "A position in use; ignored for a newcomer that is no ghost"),
                flag("ghost", "The newcomer is the ghost at `req_position`")
                    .onlyIf(shape.ghostKeys()),
                bits("hash", hashBits, "A hash of the newcomer's name")));
    return new PartPorts<>(
        requests, answers(shape), shape.ghostHash().map(CorePorts::victims), List.of());
  }

  /** The second stream into a core of hashed ghosts. */
  public static Channel<VictimHash> victims(FlagShape ghosts) {
    return Channel.of(
            "victim",
            "The hash of a victim is offered; one is owed after each answer that evicts and admits",
            new VictimHash(bits("hash", ghosts.hashBits(), "The same hash, of the victim's name")))
        .replying(
            List.of(flag("ghost_hit", "While `victim_ready` is high: the newcomer was a ghost")));
  }

  /** The fields are in the order in which the owner acts on them. */
  public static Channel<CoreAnswer> answers(CoreShape shape) {
    int bits = shape.positionBits();
    boolean moves = shape.moves();
    boolean ghosts = shape.ghostKeys();
    return Channel.responses(
        "An answer is offered; act on its fields in the order listed",
        new CoreAnswer(
            number("position", bits, "Where an entry moves from, leaves or enters"),
            flag("moves", "That entry and the one at `rsp_move_to` change places").onlyIf(moves),
            number("move_to", bits, "With `rsp_moves`: the other position").onlyIf(moves),
            number("ghost_position", bits, "Where a ghost moves from, leaves or enters")
                .onlyIf(ghosts),
            flag("ghost_moves", "That ghost and the one at `rsp_ghost_move_to` change places")
                .onlyIf(moves),
            number("ghost_move_to", bits, "With `rsp_ghost_moves`: the other position")
                .onlyIf(moves),
            flag("ghost_drops", "The ghost that is now at `rsp_ghost_position` is forgotten")
                .onlyIf(ghosts),
            flag("evicts", "The entry that is now at `rsp_position` leaves"),
            flag("ghost_keeps", "Its name stays as a ghost, at `rsp_ghost_position`")
                .onlyIf(ghosts),
            flag("admits", "The newcomer enters at `rsp_position`")));
  }
}
