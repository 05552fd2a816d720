package org.clockhand.studies.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A list of findings that no stimulus can remove. Each paragraph is a reason, in lines that start
 * with {@code #}, and then the findings that it explains.
 */
record Waivers(Set<String> findings) {
  static Waivers read(String resource) throws IOException {
    try (InputStream in = Waivers.class.getResourceAsStream(resource)) {
      return parse(in == null ? "" : new String(in.readAllBytes(), UTF_8));
    }
  }

  static Waivers parse(String text) {
    Set<String> findings = new HashSet<>();
    for (String paragraph : text.strip().split("\n\n+")) {
      if (!paragraph.isEmpty() && !paragraph.startsWith("#")) {
        throw new IllegalArgumentException("No reason is given for " + paragraph);
      }
      paragraph.lines().filter(line -> !line.startsWith("#")).forEach(findings::add);
    }
    return new Waivers(findings);
  }

  List<String> unexplained(Collection<String> found) {
    return found.stream().filter(finding -> !findings.contains(finding)).sorted().toList();
  }

  /** The waivers whose reason is disproved, or whose subject is gone. */
  List<String> stale(Collection<String> stillPossible) {
    List<String> stale = new ArrayList<>(findings);
    stale.removeAll(new HashSet<>(stillPossible));
    return stale.stream().sorted().toList();
  }
}
