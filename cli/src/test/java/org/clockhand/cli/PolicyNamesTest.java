package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.spec.PolicyProvider;
import org.clockhand.model.spec.Providers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Code outside a policy's folders may choose it by name, but never asks whether a policy is that
 * one: a user's policy would then be treated worse than ours. This reads the source, since ArchUnit
 * sees no strings.
 */
class PolicyNamesTest {
  private static final String COMPARES =
      "(equals|equalsIgnoreCase|contentEquals|startsWith|endsWith|contains|matches|compareTo)\\(\\s*";

  @Test
  void noneIsTestedForOutsideItsFolders() throws IOException {
    List<Path> sources;
    try (Stream<Path> files =
        Files.find(
            Path.of(".."),
            Integer.MAX_VALUE,
            (file, attributes) -> file.toString().matches("\\.\\./[\\w-]+/src/main/.*\\.java"))) {
      sources = files.toList();
    }
    assertThat(sources).hasSizeGreaterThan(100);
    List<String> found = new ArrayList<>();
    for (Path file : sources) {
      testsIn(file.toString(), Files.readString(file))
          .forEach(test -> found.add(file + ": " + test));
    }
    assertThat(found).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "case \"cush\" -> 1;",
        "case \"mine\", \"opt\" -> 1;",
        "name.equals(\"lru\")",
        "text.startsWith(\"cush:k=\")",
        "\"cush-plus\".equals(name)",
        "Set.of(\"rxi\", \"mine\").contains(name)",
        "switch (spec.policy().name()) {",
        "Objects.equals(spec.policy().name(), \"car\")",
        "String OURS = \"cush\"; name.equals(OURS)"
      })
  void eachWayOfTestingIsFound(String code) {
    assertThat(testsIn("rtl/engine/Engines.java", code)).isNotEmpty();
  }

  @Test
  void onlyItsOwnFamilyIsExcused() {
    String code = "name.equals(\"compact-car\")";
    assertThat(testsIn("rtl/policy/car/CarCores.java", code)).isEmpty();
    assertThat(testsIn("rtl/policy/cush/CushCores.java", code)).isNotEmpty();
  }

  private static List<String> testsIn(String file, String source) {
    List<String> foreign = new ArrayList<>();
    for (PolicyProvider family : Providers.of(PolicyProvider.class)) {
      String folder =
          family.getClass().getPackageName().replace("org.clockhand.model", "").replace('.', '/')
              + "/";
      if (!file.contains(folder)) {
        family.policies().forEach(policy -> foreign.add(policy.name()));
      }
    }
    String literal = "\"(?:" + String.join("|", foreign) + ")(?::[^\"]*)?\"";
    List<String> spellings = new ArrayList<>(List.of(literal));
    Pattern.compile("String (\\w+) =\\s*" + literal)
        .matcher(source)
        .results()
        .forEach(constant -> spellings.add("\\b" + constant.group(1) + "\\b"));
    String name = "(" + String.join("|", spellings) + ")";
    String tests =
        String.join(
            "|",
            "case [^;>]*" + name,
            COMPARES + name,
            "Objects\\.equals\\([^;]*" + name,
            name + "(, \"[^\"]*\")*\\)?\\s*\\." + COMPARES,
            "switch \\([\\w.()]*([pP]olicy|kind)(\\(\\))?\\.(name|text)\\(\\)");
    return Pattern.compile(tests).matcher(source).results().map(MatchResult::group).toList();
  }
}
