package org.clockhand.model.spec;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A policy's entry in the catalogue, as a {@link PolicyProvider} declares it.
 *
 * @param hardwareSpec empty for a policy that has only a model
 */
public record PolicyKind(
    String name,
    String summary,
    List<Option> options,
    Model model,
    Optional<HardwareSpec> hardwareSpec) {
  /**
   * Makes the policy's model. It has no methods here, so that no hardware can be derived from it.
   */
  public interface Model {}

  public static final Option MAX_MOVES =
      new Option.Whole(
          "max-moves", "", 1, 65_536, "the most entries that the hands pass for one store");

  /** A name stands in policy texts, in the names of modules and files, and in tools' scripts. */
  private static final Pattern NAME = Pattern.compile("(?=.{1,32}$)[A-Za-z]([-_]?[A-Za-z0-9])*");

  private static final Pattern WORD = Pattern.compile("[\\w.+-]+");

  public PolicyKind {
    options = List.copyOf(options);
    requireName(name, model);
    for (Option option : options) {
      requireName(option.name(), model);
      boolean hasOddWord =
          option instanceof Option.Choice choice
              && !choice.words().stream().allMatch(WORD.asMatchPredicate());
      if (hasOddWord || !(option.byDefault().isEmpty() || option.accepts(option.byDefault()))) {
        throw Providers.faultOf(
            model.getClass(),
            "The option %s of %s has a value that cannot be typed. Keep its default in its range, and use only letters, digits and hyphens."
                .formatted(option.name(), name));
      }
    }
  }

  private static void requireName(String name, Model model) {
    if (!NAME.matcher(name).matches()) {
      throw Providers.faultOf(
          model.getClass(),
          "'%s' cannot name a policy or an option. Start with a letter, and use at most 32 letters, digits and single hyphens."
              .formatted(name));
    }
  }

  /** Every policy, in the order of {@code clockhand list}. */
  public static List<PolicyKind> all() {
    return Catalogue.all();
  }

  public static PolicyKind named(String name) {
    return Choices.named(
        name, all(), "There is no policy '%s'. Choose from %s. For one of your own, add --plugin.");
  }

  /** The same policy with a core, whose entries stay in place and which keeps no ghosts. */
  public PolicyKind withCore() {
    return withHardware(new HardwareSpec() {});
  }

  /** The same policy, which is also built as hardware. */
  public PolicyKind withHardware(HardwareSpec spec) {
    return new PolicyKind(name, summary, options, model, Optional.of(spec));
  }

  /** A class of the code that declared it, and so of its jar. */
  public Class<?> origin() {
    return model.getClass();
  }

  /** Whether it comes with Clockhand. */
  public boolean isBuiltIn() {
    return origin().getProtectionDomain().equals(PolicyKind.class.getProtectionDomain());
  }

  /** Whether it has an engine. */
  public boolean hardware() {
    return hardwareSpec.isPresent();
  }

  /** Whether its engine is a directory and a core. One that knows chunks keeps its keys itself. */
  public boolean hasCore() {
    return hardware() && !knowsChunks();
  }

  /** Whether it reads a key as an object and a chunk. */
  public boolean knowsChunks() {
    return options.contains(ChunkLayout.OPTION);
  }

  @Override
  public String toString() {
    return name;
  }
}
