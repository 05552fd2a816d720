package org.clockhand.model.policy;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.spec.Providers;
import org.jspecify.annotations.Nullable;

/** What Clockhand relies on in a policy's model, held against those that users bring. */
public final class ModelContract {
  private static final int TRIAL_ENTRIES = 64;
  private static final int TRIAL_REQUESTS = 2_000;

  /** A trial takes milliseconds, unless a hand never stops. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private ModelContract() {}

  /** Tries a small cache with the default options, for the faults that no single request shows. */
  public static void tryOut(PolicyKind kind) {
    tryOut(kind, PATIENCE);
  }

  static void tryOut(PolicyKind kind, Duration patience) {
    PolicySpec policy = PolicySpec.parse(kind.name(), kind);
    var setup =
        new CacheSetup(policy, TRIAL_ENTRIES, EngineSpec.DEFAULT_SEED, policy.chunkLayout());
    try {
      CompletableFuture.runAsync(() -> compareTwins(setup), ModelContract::startDaemon)
          .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof TimeoutException) {
        throw breach(
            setup,
            "did not finish %d requests in %d s. Look for a loop that never ends."
                .formatted(TRIAL_REQUESTS, patience.toSeconds()));
      }
      throw e;
    }
  }

  private static void startDaemon(Runnable trial) {
    Thread thread = new Thread(trial, "model trial");
    thread.setDaemon(true);
    thread.start();
  }

  private static void compareTwins(CacheSetup setup) {
    var factory = (Policies.Factory) setup.policy().kind().model();
    Policy plain;
    try {
      plain = factory.create(setup);
    } catch (IllegalArgumentException refusal) {
      // It may need an option, or another size.
      return;
    }
    Policy checked = enforced(factory.create(setup), setup);
    var random = new SplittableRandom(1);
    for (int i = 0; i < TRIAL_REQUESTS; i++) {
      long key = random.nextInt(1 + random.nextInt(4 * TRIAL_ENTRIES));
      if (checked.access(key) != plain.access(key)) {
        throw breach(
            setup,
            "decided in two ways on the same requests. Keep no static state, seed random choices with setup.seed(), and do not override access.");
      }
    }
  }

  /** The model, which now throws an {@code InputException} where it breaks the contract. */
  static Policy enforced(@Nullable Policy model, CacheSetup setup) {
    if (model == null) {
      throw breach(setup, "is null. Return a new one for each setup.");
    }
    if (model instanceof SlotPolicy slots && slots.entries() != setup.entries()) {
      throw breach(
          setup,
          "has %d entries where %d were asked for. Pass setup.entries() to super."
              .formatted(slots.entries(), setup.entries()));
    }
    if (setup.policy().kind().hasCore() && !(model instanceof SlotPolicy)) {
      throw breach(setup, "knows no slots, which its core needs. Extend SlotPolicy.");
    }
    // A SlotPolicy keeps its keys itself, and co-simulation checks any other with hardware.
    return model instanceof SlotPolicy || setup.policy().kind().hardware()
        ? model
        : new CheckedPolicy(model, setup);
  }

  static InputException breach(CacheSetup setup, String what) {
    return Providers.faultOf(
        setup.policy().kind().origin(), "The model of %s %s".formatted(setup.policy(), what));
  }
}
