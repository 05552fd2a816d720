package org.clockhand.rtl.verilog;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.clockhand.rtl.hdl.netlist.Identifiers;

/** Hands out legal names, each once. Whoever asks first gets the name they wish for. */
final class Namer {
  /**
   * Words said twice in a row, as when the instance {@code target} has a port {@code target_max}.
   */
  private static final Pattern STUTTER =
      Pattern.compile("(?<![^_])([A-Za-z]\\w*?)(?:_\\1)+(?![^_])");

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

  Set<String> taken() {
    return Set.copyOf(taken);
  }

  String claim(String wish) {
    return claim(wish, "");
  }

  /** A name that ends in {@code suffix}, also if it must be numbered. */
  String claim(String wish, String suffix) {
    return claim(wish, suffix, Set.of());
  }

  String claim(String wish, String suffix, Set<String> avoided) {
    String fluent = STUTTER.matcher(Identifiers.legalize(wish)).replaceAll("$1");
    String legal = Identifiers.legalize(fluent + suffix);
    String stem = suffix.isEmpty() ? legal : legal.replaceFirst("(" + suffix + "|_)$", "");
    String name = stem + suffix;
    while (avoided.contains(name) || !taken.add(name)) {
      name = numbered(stem) + suffix;
    }
    return name;
  }

  private String numbered(String name) {
    return name + (name.endsWith("_") ? "" : "_") + (attempts.merge(name, 1, Integer::sum) + 1);
  }
}
