package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** The fields of a core's answer, as {@link CorePorts} describes them. Those it lacks are 0. */
public record AnswerSignals(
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
  public static AnswerSignals on(StreamOf<CoreAnswer> answers) {
    return from(answers, (name, value) -> value);
  }

  /** Registers that take the answer in each cycle of {@code loads}. */
  public static AnswerSignals heldIn(Component in, StreamOf<CoreAnswer> answers, Signal loads) {
    return from(
        answers,
        (name, value) -> {
          Reg held = in.reg("held_" + name, value.width()).comment("The answer's " + name + ".");
          in.when(loads, () -> held.next(value));
          return held;
        });
  }

  private static AnswerSignals from(
      StreamOf<CoreAnswer> answers, BiFunction<String, Signal, Signal> kept) {
    CoreAnswer fields = answers.bundle();
    Function<Field, Signal> value =
        field ->
            field.isPresent()
                ? kept.apply(field.name(), answers.field(field.name()))
                : zeros(field.kind() == Field.Kind.FLAG ? 1 : fields.position().bits());
    return new AnswerSignals(
        value.apply(fields.position()),
        value.apply(fields.moves()),
        value.apply(fields.moveTo()),
        value.apply(fields.ghostPosition()),
        value.apply(fields.ghostMoves()),
        value.apply(fields.ghostMoveTo()),
        value.apply(fields.ghostDrops()),
        value.apply(fields.evicts()),
        value.apply(fields.ghostKeeps()),
        value.apply(fields.admits()));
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
