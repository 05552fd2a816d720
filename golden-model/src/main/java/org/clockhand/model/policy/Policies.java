package org.clockhand.model.policy;

import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicySpec;

/** Declares policies, and makes their models. */
public final class Policies {
  /** Makes an empty cache. That of a policy with a core is a {@link SlotPolicy}. */
  @FunctionalInterface
  public interface Factory extends PolicyKind.Model {
    Policy create(CacheSetup setup);
  }

  private Policies() {}

  /** A policy with a model, for a {@link PolicyProvider} to list. */
  public static PolicyKind declare(String name, String summary, Factory model, Option... options) {
    return new PolicyKind(name, summary, List.of(options), model, Optional.empty());
  }

  /** Refuses a size that no cache can have. */
  public static void checkSize(int entries) {
    if (entries < 1 || entries > EngineSpec.MAX_ENTRIES) {
      throw new InputException(
          "A cache cannot have %d entries. Choose 1 to %d."
              .formatted(entries, EngineSpec.MAX_ENTRIES));
    }
  }

  /** An empty cache. The seed chooses the hash functions of a policy that has any. */
  public static Policy create(PolicySpec spec, int entries, long seed) {
    checkSize(entries);
    return create(new CacheSetup(spec, entries, seed, spec.chunkLayout()));
  }

  /** The empty cache whose decisions an engine must make. */
  public static EnginePolicy forEngine(EngineSpec spec) {
    return (EnginePolicy)
        create(new CacheSetup(spec.policy(), spec.entries(), spec.seed(), spec.chunkLayout()));
  }

  private static Policy create(CacheSetup setup) {
    PolicyKind kind = setup.policy().kind();
    Policy model = ((Factory) kind.model()).create(setup);
    return kind.isBuiltIn() ? model : ModelContract.enforced(model, setup);
  }
}
