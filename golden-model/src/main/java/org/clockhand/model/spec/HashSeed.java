package org.clockhand.model.spec;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** The seed of an engine's hashes. Whoever knows it can work out keys that collide. */
public final class HashSeed {
  /** Every release names it so at the head of an engine's module. The comment may wrap. */
  private static final Pattern STATED =
      Pattern.compile("keys,[\\s/]+hash[\\s/]+seed[\\s/]+(-?\\d{1,19})\\.");

  /** Many JSON readers round a number from here on. */
  private static final long EXACT_IN_JSON = 1L << 53;

  private HashSeed() {}

  /** One that nobody else knows. */
  static long draw() {
    return new SecureRandom().nextLong(EXACT_IN_JSON / 2, EXACT_IN_JSON);
  }

  /** The different seeds that these files name, in order. */
  public static List<Long> statedIn(Collection<String> verilog) {
    return verilog.stream()
        .flatMap(text -> STATED.matcher(text).results())
        .map(found -> new BigInteger(found.group(1)).longValue())
        .distinct()
        .toList();
  }
}
