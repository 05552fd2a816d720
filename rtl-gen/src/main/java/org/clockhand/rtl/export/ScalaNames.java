package org.clockhand.rtl.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Set;

/** What the generated Scala calls things. No class hides one of SpinalHDL, thanks to its suffix. */
final class ScalaNames {
  /** Scala's keywords, the members of a Bundle, and the words that declare a port. */
  private static final Set<String> TAKEN =
      Set.of(
          """
          abstract case catch class def do else extends false final finally for forSome if implicit
          import lazy macro match new null object override package private protected return sealed
          super this throw trait true try type val var while with yield
          as clone component dir elements eq equals finalize find flatten flip freeze hardtype name
          ne notify parent pull purify resized synchronized unfreeze wait
          in out master slave"""
              .split("\\s"));

  private ScalaNames() {}

  static String blackBox(String top) {
    return camel(top) + "BlackBox";
  }

  static String component(String top) {
    return camel(top) + "Component";
  }

  static String payload(String stream) {
    return camel(stream) + "Payload";
  }

  /** A port or a field keeps its name from the data sheet, with a _ after it if that is taken. */
  static String member(String name) {
    return TAKEN.contains(name) ? name + "_" : name;
  }

  private static String camel(String name) {
    String camel =
        Arrays.stream(name.split("_"))
            .filter(word -> !word.isEmpty())
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(joining());
    return (Character.isLetter(camel.charAt(0)) ? "" : "Top") + camel;
  }
}
