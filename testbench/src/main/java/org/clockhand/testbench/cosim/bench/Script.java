package org.clockhand.testbench.cosim.bench;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** The steps of a run. They never depend on the hardware, so they are made ahead of it. */
public interface Script extends AutoCloseable {
  Optional<Step> next();

  /** The same steps from the start, for a waveform. */
  Script again();

  @Override
  default void close() {}

  static Script of(List<Step> steps) {
    Iterator<Step> rest = steps.iterator();
    return new Script() {
      @Override
      public Optional<Step> next() {
        return rest.hasNext() ? Optional.of(rest.next()) : Optional.empty();
      }

      @Override
      public Script again() {
        return of(steps);
      }
    };
  }
}
