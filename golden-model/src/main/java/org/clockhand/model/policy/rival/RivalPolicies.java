package org.clockhand.model.policy.rival;

import static org.clockhand.model.policy.Policies.declare;

import com.google.auto.service.AutoService;
import java.util.List;
import org.clockhand.model.policy.container.Ghosts;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;

/** Declares the policies that have only a model. */
@AutoService(PolicyProvider.class)
public final class RivalPolicies implements PolicyProvider {

  @Override
  public List<PolicyKind> policies() {
    return List.of(
        declare(
            "random",
            "Any entry, by the seed",
            setup -> new RandomVictim(setup.entries(), setup.seed())),
        declare("lfu", "Least frequently used while resident", setup -> new Lfu(setup.entries())),
        declare("arc", "Adaptive replacement, in LRU lists", setup -> new Arc(setup.entries())),
        declare(
            "lirs",
            "Keeps the keys with the shortest reuse distances",
            setup -> new Lirs(setup.entries())),
        declare(
            "clock-pro",
            "LIRS on a clock with three hands",
            setup -> new ClockPro(setup.entries(), setup.options(), setup.seed()),
            new Option.Choice(
                "ghosts",
                List.of("exact", "hashed"),
                "hashed ghosts collide, and have no hardware"),
            Ghosts.CELLS,
            new Option.Whole("history", "2", 1, 8, "ghosts per entry")),
        declare(
            "s3-fifo",
            "A small, a main and a ghost queue",
            setup -> new S3Fifo(setup.entries(), setup.options().integer("promote")),
            new Option.Whole("promote", "2", 1, 3, "uses that lead to the main queue")));
  }

  @Override
  public int rank() {
    return 60;
  }
}
