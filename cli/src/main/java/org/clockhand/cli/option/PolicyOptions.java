package org.clockhand.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.clockhand.cli.output.Console;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.trace.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --policy}, {@code --entries} and {@code --seed}. */
public final class PolicyOptions {
  @Option(
      names = "--policy",
      paramLabel = "P,...",
      description = "Policy, as name[:option=value...]; see 'clockhand list'.")
  List<String> policyLists = new ArrayList<>();

  @Option(
      names = "--entries",
      paramLabel = "N,...",
      description = "Size of the cache, from 1 to 33554432.")
  List<String> entryLists = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Seed of the hashes and random choices (default: 1, but generate draws a private one, and cosim --rtl reads it from the files).")
  @Nullable Long seed;

  private final Supplier<String> defaultPolicies;
  private final String defaultEntries;

  /** Both options must be given. */
  public PolicyOptions() {
    this("", "");
  }

  /** With defaults as a user would type them; an empty one must be given. */
  public PolicyOptions(String defaultPolicies, String defaultEntries) {
    this(() -> defaultPolicies, defaultEntries);
  }

  /** The same, for policies that are known only once the plug-ins are loaded. */
  public PolicyOptions(Supplier<String> defaultPolicies, String defaultEntries) {
    this.defaultPolicies = defaultPolicies;
    this.defaultEntries = defaultEntries;
  }

  public List<PolicySpec> policies() {
    return items(policyLists, defaultPolicies.get(), "--policy", "compact-car").stream()
        .map(PolicySpec::parse)
        .toList();
  }

  public List<Integer> entries() {
    return items(entryLists, defaultEntries, "--entries", "1024").stream()
        .map(PolicyOptions::size)
        .toList();
  }

  /** The source, with its chunk bits held against those of each policy. */
  public Source checked(Source source, Console console) {
    Source checked = source;
    for (PolicySpec policy : policies()) {
      checked = checked.checkedFor(policy, console::warn);
    }
    return checked;
  }

  /** Whether the user chose the sizes. */
  public boolean hasEntries() {
    return !entryLists.isEmpty();
  }

  public long seed() {
    return Objects.requireNonNullElse(seed, EngineSpec.DEFAULT_SEED);
  }

  /** An engine for each policy at each size, in the order of the results. */
  public List<EngineSpec> engines(KeyOptions keys) {
    List<EngineSpec> engines = new ArrayList<>();
    for (PolicySpec policy : policies()) {
      for (int size : entries()) {
        EngineSpec engine = EngineSpec.of(policy, size).withKeyBits(keys.bits);
        engine = keys.removes ? engine.withRemoval() : engine;
        engines.add(seed == null ? engine : engine.withSeed(seed));
      }
    }
    return engines;
  }

  /** The engine, for a command that takes just one. */
  public EngineSpec engine(KeyOptions keys) {
    List<EngineSpec> engines = engines(keys);
    if (engines.size() > 1) {
      throw new InputException(
          "This takes one engine, not %d. Give one --policy and one --entries."
              .formatted(engines.size()));
    }
    return engines.get(0);
  }

  public static List<String> items(
      List<String> lists, String byDefault, String flag, String example) {
    if (lists.isEmpty() && byDefault.isEmpty()) {
      throw new InputException(
          "%s is missing. Add it, as in %s %s.".formatted(flag, flag, example));
    }
    return List.of((lists.isEmpty() ? byDefault : String.join(",", lists)).split("\\s*,\\s*", -1));
  }

  private static int size(String text) {
    long size = text.matches("[0-9]{1,18}") ? Long.parseLong(text) : 0;
    if (size < 1 || size > EngineSpec.MAX_ENTRIES) {
      throw new InputException(
          "A cache cannot have '%s' entries. Give --entries a whole number from 1 to %d."
              .formatted(text, EngineSpec.MAX_ENTRIES));
    }
    return (int) size;
  }
}
