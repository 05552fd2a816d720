package org.clockhand.testbench.dsl;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Names for one component that clash with each other's printed forms, and with the printer's. */
final class RandomNames {
  static final String TOP = "top";

  private static final List<String> PORTS =
      List.of(
          "next",
          "u_next",
          "next_q",
          "next_next",
          "u_u_next",
          "state",
          "state_d",
          "state_q",
          "u_state",
          "STATE_LOW",
          "LEVEL_HIGH",
          "unused_bits",
          "random",
          "top_random",
          "top_random_2",
          "hint",
          "a".repeat(64));

  private static final List<String> ILLEGAL =
      List.of(TOP, "clk", "rst", "table", "delete", "two words", "2", "_", "é", "a".repeat(70));

  private final Random random;
  private final Set<String> used = new HashSet<>();

  RandomNames(Random random) {
    this.random = random;
  }

  String port() {
    return unused(PORTS);
  }

  /** A name that the printer may have to mend. */
  String inner() {
    return unused(random.nextInt(3) == 0 ? ILLEGAL : PORTS);
  }

  private String unused(List<String> names) {
    String wish = names.get(random.nextInt(names.size()));
    String name = wish;
    for (int n = 2; !used.add(name); n++) {
      name = wish.substring(0, Math.min(wish.length(), 50)) + "_" + n;
    }
    return name;
  }
}
