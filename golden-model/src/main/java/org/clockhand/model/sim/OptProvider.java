package org.clockhand.model.sim;

import com.google.auto.service.AutoService;
import java.util.List;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;

/** Declares {@link Opt}, which only a {@link Sweep} can run. */
@AutoService(PolicyProvider.class)
public final class OptProvider implements PolicyProvider {
  static final PolicyKind OPT =
      Policies.declare(
          "opt",
          "Belady's bound, which knows the future",
          setup -> {
            throw new InputException(
                "opt must know all requests in advance, so it runs only in a simulation of one"
                    + " cache. Choose another policy.");
          });

  @Override
  public List<PolicyKind> policies() {
    return List.of(OPT);
  }

  @Override
  public int rank() {
    return 70;
  }
}
