package org.clockhand.model.spec.port;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;
import static org.clockhand.model.spec.port.Field.number;

import java.util.List;
import java.util.Optional;

/** The ports of Compact CAR's swap unit. */
public final class SwapPorts {
  /** The values of {@code req_op}, in order: which entry leaves its list. */
  public enum SwapOp {
    NONE,
    UNDER_HAND,
    AT_POSITION,
    /** None does, and list 2's hand is set. */
    POINT_HAND
  }

  public record SwapRequest(
      Field op, Field position, Field hand, Field fromSecond, Field appends, Field toSecond)
      implements Bundle {}

  public record SwapAnswer(Field position, Field moves, Field moveTo) implements Bundle {}

  private SwapPorts() {}

  public static PartPorts<SwapRequest, SwapAnswer> of(int entries) {
    int bits = addressBits(entries);
    int sizeBits = addressBits(entries + 1L);
    return new PartPorts<>(
        Channel.requests(
            new SwapRequest(
                bits(
                    "op",
                    2,
                    "Take from a list 0 nothing, 1 the entry under its hand, 2 that at `req_position`; or 3 put list 2's hand at `req_hand`"),
                number("position", bits, "A position in that list"),
                number("hand", bits, "A position in list 2"),
                flag("from_second", "The list to take from"),
                flag(
                    "appends",
                    "Then a list grows at its edge. After a take, another list can only if the array was full"),
                flag("to_second", "The list that grows"))),
        Channel.responses(
            "The request is answered, in the cycle in which it is offered",
            new SwapAnswer(
                number("position", bits, "The edge at which a list shrinks, grows, or both"),
                flag("moves", "The entry there changes places with the one that was taken"),
                number("move_to", bits, "With `rsp_moves`: that one's position"))),
        Optional.empty(),
        List.of(
            number(
                "first_size",
                sizeBits,
                "The entries in list 1, which grows down from the last position"),
            number(
                "second_size", sizeBits, "The entries in list 2, which grows up from position 0"),
            number("first_hand", bits, "The position of list 1's hand"),
            number("second_hand", bits, "The position of list 2's hand"),
            number("second_edge", bits, "The last position of list 2; all ones if it is empty")));
  }
}
