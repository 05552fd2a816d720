package org.clockhand.model.spec.port;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;

import org.clockhand.model.spec.FlagShape;

/** The ports of CUSH's hash-flag unit. */
public final class FlagPorts {
  public record FlagRequest(Field switches, Field looksUp, Field inserts, Field hash)
      implements Bundle {}

  public record FlagAnswer(Field hit) implements Bundle {}

  private FlagPorts() {}

  public static PartPorts<FlagRequest, FlagAnswer> of(FlagShape shape) {
    return new PartPorts<>(
        Channel.requests(
            new FlagRequest(
                flag("switches", "First the other table is emptied, and becomes the current one"),
                flag("looks_up", "Then `req_hash` is looked up in both tables"),
                flag("inserts", "Then it is recorded in the current one"),
                bits(
                    "hash",
                    shape.hashBits(),
                    "A hash of a name: the low bits choose a cell, and the rest are its fingerprint"))),
        Channel.responses(
            "A look-up is answered, from the cycle after it was taken",
            new FlagAnswer(flag("hit", "One of the tables holds the fingerprint"))));
  }
}
