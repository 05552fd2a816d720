package org.clockhand.model.policy.simple;

import static org.clockhand.model.policy.Policies.declare;
import static org.clockhand.model.spec.PolicyKind.MAX_MOVES;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.HardwareSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;
import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.Ports;

/** Declares FIFO, LRU and CLOCK. Their costs are from the Compact CAR paper's Table IV. */
@AutoService(PolicyProvider.class)
public final class SimplePolicies implements PolicyProvider {

  @Override
  public List<PolicyKind> policies() {
    return List.of(
        declare("fifo", "First in, first out", setup -> new Fifo(setup.entries()))
            .withHardware(new FifoSpec()),
        declare("lru", "Least recently used, in a linked list", setup -> new Lru(setup.entries()))
            .withHardware(new LruSpec()),
        declare("clock", "One hand and a reference bit per entry", Clock::new, MAX_MOVES)
            .withHardware(new ClockSpec()));
  }

  @Override
  public int rank() {
    return 10;
  }

  private static final class FifoSpec implements HardwareSpec {
    @Override
    public Optional<Formula> paperCost(EngineSpec spec) {
      return Optional.of(new Formula("log n", spec.slotBits()));
    }
  }

  private static final class LruSpec implements HardwareSpec {
    @Override
    public Optional<Formula> paperCost(EngineSpec spec) {
      long n = spec.entries();
      long log = spec.slotBits();
      return Optional.of(new Formula("2n log n + 2 log n", 2 * n * log + 2 * log));
    }
  }

  private static final class ClockSpec implements HardwareSpec {
    @Override
    public OptionalInt advisedMaxMoves() {
      return OptionalInt.of(16);
    }

    @Override
    public Map<Part, Function<EngineSpec, Ports>> units() {
      return Map.of(Part.HAND, spec -> HandPorts.ofClock(spec.entries()));
    }

    @Override
    public Optional<Formula> paperCost(EngineSpec spec) {
      long n = spec.entries();
      long log = spec.slotBits();
      return Optional.of(new Formula("n + log n", n + log));
    }
  }
}
