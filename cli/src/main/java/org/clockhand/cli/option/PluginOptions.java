package org.clockhand.cli.option;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.clockhand.model.spec.Catalogue;
import org.clockhand.model.spec.PolicyProvider;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The mixin for {@code --plugin}, which every command inherits. */
public final class PluginOptions {
  private static final String VARIABLE = "CLOCKHAND_PLUGINS";

  @Option(
      names = "--plugin",
      paramLabel = "FILE.jar",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Add the policies in this jar. May be given more than once.")
  void plugins(@Nullable List<Path> jars) {
    named.addAll(Objects.requireNonNullElse(jars, List.of()));
  }

  /** Gathered here, since picocli starts a new list after the command's name. */
  private final Set<Path> named = new LinkedHashSet<>();

  /** Runs a command with the policies of the named jars, and blames a jar for what fails in it. */
  public int around(Supplier<Integer> command) {
    List<PluginJar> jars = jars();
    if (jars.isEmpty()) {
      return command.get();
    }
    try {
      List<PolicyProvider> providers =
          jars.stream().flatMap(jar -> jar.providers().stream()).toList();
      return Catalogue.with(
          providers,
          () -> {
            jars.forEach(PluginJar::checkPolicies);
            return command.get();
          });
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      for (PluginJar jar : jars) {
        jar.throwIfToBlame(e);
      }
      throw e;
    }
  }

  /** A jar that is named twice counts once. */
  private List<PluginJar> jars() {
    Set<Path> files = new LinkedHashSet<>();
    for (String entry : System.getenv().getOrDefault(VARIABLE, "").split(File.pathSeparator)) {
      if (!entry.isBlank()) {
        String remedy = "Correct %s, which lists jars with '%s' between them.";
        files.add(PluginJar.find(Path.of(entry), remedy.formatted(VARIABLE, File.pathSeparator)));
      }
    }
    named.forEach(
        jar -> files.add(PluginJar.find(jar, "Give --plugin a jar that you have built.")));
    return files.stream().map(PluginJar::new).toList();
  }
}
