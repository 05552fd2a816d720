package org.clockhand.model.spec.port;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;
import static org.clockhand.model.spec.port.Field.number;

import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;

/** An engine's ports. The Verilog, its wrappers, its data sheet and the test bench follow this. */
public final class EnginePorts {
  public record Request(Field op, Field key, Field window) implements Bundle {}

  public record Response(
      Field hit,
      Field stored,
      Field ghost,
      Field slot,
      Field evicted,
      Field evictedKey,
      Field freed)
      implements Bundle {}

  private EnginePorts() {}

  public static Channel<Request> requests(boolean removes, int keyBits, int windowBits) {
    String removal = removes ? ", 4 remove; 5 to 7 act as a probe" : "";
    return Channel.requests(
        new Request(
            bits(
                "op",
                EngineSpec.opBits(removes),
                "0 access, 1 lookup, 2 insert, 3 probe" + removal),
            bits("key", keyBits, "Any value"),
            number(
                "window",
                windowBits,
                "The number of the window of time that the request falls in")));
  }

  public static PartPorts<Request, Response> of(EngineSpec spec) {
    return new PartPorts<>(
        requests(spec.removes(), spec.keyBits(), spec.windowBits()),
        Channel.responses(
            "A response is offered: one for each request, in order",
            new Response(
                flag("hit", "The key was resident"),
                flag("stored", "This request stored the key"),
                flag("ghost", "It was stored on a ghost hit"),
                number(
                    "slot", spec.slotBits(), "The key's payload slot on a hit or a store, else 0"),
                flag("evicted", "Another key lost that slot"),
                bits("evicted_key", spec.keyBits(), "That key, else 0"),
                number(
                    "freed",
                    spec.freedBits(),
                    "How many other chunks left with it: all of its object, or 0"))),
        Optional.empty(),
        List.of(),
        IndexPorts.of(spec));
  }
}
