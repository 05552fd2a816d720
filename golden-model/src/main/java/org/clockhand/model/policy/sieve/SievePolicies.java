package org.clockhand.model.policy.sieve;

import static org.clockhand.model.policy.Policies.declare;
import static org.clockhand.model.spec.PolicyKind.MAX_MOVES;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.OptionalInt;
import org.clockhand.model.spec.HardwareSpec;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;

/** Declares SIEVE. */
@AutoService(PolicyProvider.class)
public final class SievePolicies implements PolicyProvider {

  @Override
  public List<PolicyKind> policies() {
    return List.of(
        declare(
                "sieve",
                "One queue, and a hand that leaves what it spares in place",
                Sieve::new,
                MAX_MOVES)
            .withHardware(new SieveSpec()));
  }

  @Override
  public int rank() {
    return 40;
  }

  private static final class SieveSpec implements HardwareSpec {
    @Override
    public OptionalInt advisedMaxMoves() {
      return OptionalInt.of(48);
    }
  }
}
