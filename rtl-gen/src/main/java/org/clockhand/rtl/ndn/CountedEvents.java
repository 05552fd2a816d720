package org.clockhand.rtl.ndn;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;

/** The outputs by which a stage steps the content store's counters. */
final class CountedEvents {
  private final Component stage;
  private final Map<Counter, Signal> pulses = new EnumMap<>(Counter.class);

  CountedEvents(Component stage) {
    this.stage = stage;
  }

  void add(Counter counter, Signal happens) {
    String name = "counts_" + counter.name().toLowerCase(Locale.ROOT);
    pulses.put(counter, stage.output(name, happens).comment("A pulse for " + counter.port() + "."));
  }

  void forEach(BiConsumer<Counter, Signal> counts) {
    pulses.forEach(counts);
  }
}
