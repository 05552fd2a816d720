package org.clockhand.model.spec;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

  private static @Nullable List<PolicyKind> catalogue;

  /** Every policy, in the order of {@code clockhand list}. */
  public static synchronized List<PolicyKind> all() {
    if (catalogue == null) {
      List<PolicyProvider> providers = Providers.of(PolicyProvider.class);
      providers.sort(Comparator.comparingInt(PolicyProvider::rank));
      Map<String, PolicyKind> byName = new LinkedHashMap<>();
      for (PolicyProvider provider : providers) {
        provider.policies().forEach(kind -> Providers.putOnce(byName, kind.name, kind, provider));
      }
      catalogue = List.copyOf(byName.values());
    }
    return catalogue;
  }

  public static PolicyKind named(String name) {
    return Choices.named(name, all(), "There is no policy '%s'. Choose from %s.");
  }

  /** The same policy, which is also built as hardware. */
  public PolicyKind withHardware(HardwareSpec spec) {
    return new PolicyKind(name, summary, options, model, Optional.of(spec));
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
