package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** The fields of a core's answer, as {@link CorePorts} describes them. Those it lacks are 0. */
public record Answer(
    Signal position,
    Signal moves,
    Signal moveTo,
    Signal ghostPosition,
    Signal ghostMoves,
    Signal ghostMoveTo,
    Signal ghostDrops,
    Signal evicts,
    Signal ghostKeeps,
    Signal admits) {
  public static Answer on(Stream answers) {
    return from(answers, answers::field);
  }

  /** Registers that take the answer in each cycle of {@code loads}. */
  public static Answer heldIn(Component in, Stream answers, Signal loads) {
    return from(
        answers,
        name -> {
          Reg held =
              in.reg("held_" + name, answers.field(name).width())
                  .comment("The answer's " + name + ".");
          in.when(loads, () -> held.next(answers.field(name)));
          return held;
        });
  }

  private static Answer from(Stream answers, Function<String, Signal> value) {
    Map<String, Signal> fields = new HashMap<>();
    answers.fields().forEach(field -> fields.put(field.name(), value.apply(field.name())));
    Signal nowhere = zeros(answers.field("position").width());
    return new Answer(
        fields.getOrDefault("position", nowhere),
        fields.getOrDefault("moves", FALSE),
        fields.getOrDefault("move_to", nowhere),
        fields.getOrDefault("ghost_position", nowhere),
        fields.getOrDefault("ghost_moves", FALSE),
        fields.getOrDefault("ghost_move_to", nowhere),
        fields.getOrDefault("ghost_drops", FALSE),
        fields.getOrDefault("evicts", FALSE),
        fields.getOrDefault("ghost_keeps", FALSE),
        fields.getOrDefault("admits", FALSE));
  }

  /** Where the entry that leaves, or is spared, was before the answer. */
  public Signal hole() {
    return moves.mux(moveTo, position);
  }

  /** The same, of the ghost that is dropped. */
  public Signal ghostHole() {
    return ghostMoves.mux(ghostMoveTo, ghostPosition);
  }

  /** Whether it ends its request. One that only moves entries, or drops a ghost, does not. */
  public Signal isLast() {
    return admits.or(evicts);
  }
}
