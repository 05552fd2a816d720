package org.clockhand.testbench.cosim.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.port.Axi4Lite;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.testbench.cosim.bench.Step.Transfer;

/**
 * An access over AXI4-Lite, and how it must be answered.
 *
 * @param value what is written, or what must be read
 * @param response 0 unless it must fail
 */
public record RegisterAccess(boolean writes, long address, long value, long strobes, int response) {
  public static RegisterAccess write(long address, long value) {
    return new RegisterAccess(true, address, value, -1, 0);
  }

  public static RegisterAccess read(long address, long expected) {
    return new RegisterAccess(false, address, expected, 0, 0);
  }

  /** For a script. Reads and writes may overtake each other, unless it is {@link Bench#inOrder}. */
  public Step.Send step(String prefix, long number, long time) {
    Axi4Lite bus = BenchPorts.axi4Lite(prefix);
    Transfer where =
        on(writes ? bus.aw() : bus.ar(), number, Map.of(bus.aw().bundle().addr(), address));
    Axi4Lite.WrittenValue w = bus.w().bundle();
    Axi4Lite.ReadValue r = bus.r().bundle();
    return writes
        ? new Step.Send(
            time,
            List.of(where, on(bus.w(), number, Map.of(w.data(), value, w.strb(), strobes))),
            List.of(on(bus.b(), number, Map.of(bus.b().bundle().resp(), response))))
        : new Step.Send(
            time,
            List.of(where),
            List.of(on(bus.r(), number, Map.of(r.data(), value, r.resp(), response))));
  }

  private static Transfer on(Channel<?> channel, long number, Map<Field, Number> values) {
    Map<String, Number> named = new HashMap<>();
    values.forEach((field, value) -> named.put(field.name(), value));
    return new Transfer(channel.name(), number, Item.of(named), 0);
  }
}
