package org.clockhand.model.spec;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Reads a word of the command line that names one of a few things. */
public final class Choices {
  private Choices() {}

  /**
   * The choice that is printed as this name.
   *
   * @param refusal the message if there is none: a format for the name, and then the list of all
   */
  public static <T> T named(String name, List<T> choices, String refusal) {
    return choices.stream()
        .filter(choice -> choice.toString().equals(name))
        .findAny()
        .orElseThrow(() -> new InputException(refusal.formatted(name, listed(choices))));
  }

  static String listed(List<?> choices) {
    return choices.stream().map(Object::toString).collect(joining(", "));
  }
}
