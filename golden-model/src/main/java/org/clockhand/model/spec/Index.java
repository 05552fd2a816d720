package org.clockhand.model.spec;

import java.util.List;
import java.util.Locale;

/** Where an engine keeps its keys and their index. Its decisions are the same in both. */
public enum Index {
  /** In RAM on the chip. */
  RAM,
  /** In a memory behind an AXI4 master, laid out as {@link AxiIndexShape} says. */
  AXI;

  /** From its name on the command line. */
  public static Index parse(String name) {
    return Choices.named(name, List.of(values()), "The index cannot lie in '%s'. Choose from %s.");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
