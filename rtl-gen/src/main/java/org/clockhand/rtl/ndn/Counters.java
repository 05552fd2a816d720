package org.clockhand.rtl.ndn;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Statistics;
import org.clockhand.rtl.unit.TopPorts;

/** The content store's statistics. */
final class Counters {
  private Counters() {}

  /** An output of a stage, which steps the counter. */
  static Signal event(Component stage, Counter counter, Signal happens) {
    return stage
        .output("counts_" + name(counter), happens)
        .comment("A pulse for " + counter.port() + ".");
  }

  static void addTo(
      Component top, TopPorts pins, ContentStorePorts ports, Map<Counter, Signal> events) {
    for (Counter counter : Counter.values()) {
      Wire port = pins.get(ports.counter(counter));
      port.set(
          Statistics.count(
              top, name(counter), port.width(), Objects.requireNonNull(events.get(counter))));
    }
  }

  private static String name(Counter counter) {
    return counter.name().toLowerCase(Locale.ROOT);
  }
}
