package org.clockhand.model.spec;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The checked options of a {@code name[:option=value…]} text, with the defaults filled in. */
public record Options(Map<String, String> values) {
  public Options {
    values = Map.copyOf(values);
  }

  /** The part of {@code text} before its options. */
  public static String nameIn(String text) {
    return text.split(":", -1)[0];
  }

  /** Reads the options in {@code text}, which must all be among {@code known}. */
  public static Options parse(String text, List<Option> known) {
    Map<String, String> values = new LinkedHashMap<>();
    known.forEach(option -> values.put(option.name(), option.byDefault()));
    Set<String> seen = new HashSet<>();
    String[] parts = text.split(":", -1);
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      Option option = find(pair[0], parts[0], known);
      if (pair.length == 1 || !option.accepts(pair[1])) {
        throw new InputException(
            "'%s' in '%s' has no valid value. Write %s=VALUE with %s."
                .formatted(parts[i], text, option.name(), option.range()));
      }
      if (!seen.add(option.name())) {
        throw new InputException(
            "'%s' gives the option %s twice. Keep one.".formatted(text, option.name()));
      }
      values.put(option.name(), pair[1]);
    }
    return new Options(values);
  }

  private static Option find(String name, String owner, List<Option> known) {
    for (Option option : known) {
      if (option.name().equals(name)) {
        return option;
      }
    }
    String remedy =
        known.isEmpty()
            ? "It takes no options."
            : "Its options are " + known.stream().map(Option::name).collect(joining(", ")) + ".";
    throw new InputException("%s has no option '%s'. %s".formatted(owner, name, remedy));
  }

  /** Whether the option was given or has a default. */
  public boolean has(String name) {
    return !word(name).isEmpty();
  }

  public String word(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new IllegalStateException("No option is declared as " + name);
    }
    return value;
  }

  public long whole(String name) {
    return Long.parseLong(word(name));
  }

  public int integer(String name) {
    return Math.toIntExact(whole(name));
  }

  public double real(String name) {
    // As Option.Real reads it; Double.parseDouble knows fewer digits.
    return new BigDecimal(word(name)).doubleValue();
  }
}
