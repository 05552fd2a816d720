package org.clockhand.rtl.verilog;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clockhand.rtl.hdl.netlist.Identifiers;

/** Hands out legal names, each once. Whoever asks first gets the name they wish for. */
final class Namer {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> attempts = new HashMap<>();

  Namer copy() {
    Namer copy = new Namer();
    copy.taken.addAll(taken);
    return copy;
  }

  void reserve(String name) {
    taken.add(name);
  }

  String claim(String wish) {
    String legal = Identifiers.legalize(wish);
    String name = legal;
    while (!taken.add(name)) {
      name = numbered(legal);
    }
    return name;
  }

  /** A stem for which both {@code stem_q} and {@code stem_d} were free. */
  String claimRegister(String wish) {
    String legal = Identifiers.legalize(wish + "_q").replaceFirst("_q?$", "");
    String stem = legal;
    while (taken.contains(stem + "_q") || taken.contains(stem + "_d")) {
      stem = numbered(legal);
    }
    taken.addAll(List.of(stem + "_q", stem + "_d"));
    return stem;
  }

  private String numbered(String name) {
    return name + (name.endsWith("_") ? "" : "_") + (attempts.merge(name, 1, Integer::sum) + 1);
  }
}
