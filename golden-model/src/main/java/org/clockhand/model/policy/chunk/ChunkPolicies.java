package org.clockhand.model.policy.chunk;

import static org.clockhand.model.policy.Policies.declare;

import com.google.auto.service.AutoService;
import java.util.List;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.HardwareSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.spec.RxiShape;

/** Declares OPC and RXI. */
@AutoService(PolicyProvider.class)
public final class ChunkPolicies implements PolicyProvider {

  @Override
  public List<PolicyKind> policies() {
    // A method reference would load both classes in every run. While only SlotPolicy implements
    // Policy, Java calls it directly, and a sweep of several policies is faster.
    return List.of(
        declare(
                "opc",
                "Keeps the first chunks of objects, and indexes objects",
                setup -> new Opc(setup),
                new Option.Whole(
                    "objects", "", 1, Integer.MAX_VALUE, "objects in the index; else entries / 11"),
                new Option.Choice(
                    "allocation", List.of("chain", "fixed"), "how an object gets its slots"),
                ChunkLayout.OPTION)
            .withHardware(new OpcSpec()),
        declare(
                "rxi",
                "Evicts the video chunk that is least expected",
                setup -> new Rxi(setup),
                new Option.Real(
                    "window",
                    "",
                    1e-9,
                    1e15,
                    "in seconds (1), or without times in requests (1000)"),
                new Option.Whole(
                    "objects",
                    "",
                    1,
                    EngineSpec.MAX_ENTRIES,
                    "files counted in a window; else entries"),
                new Option.Whole("chunks", "1000", 1, 1 << 20, "the chunks of a file"),
                new Option.Choice(
                    "duration", List.of("pareto", "weibull"), "the law of viewing times"),
                new Option.Real(
                    "mean", "", 0.01, 1, "the mean share watched; 0.57, or 0.29 for weibull"),
                new Option.Real("shape", "", 0.1, 100, "the law's shape; 2, or 0.8 for weibull"),
                new Option.Choice(
                    "arithmetic", List.of("fixed", "float"), "engines use fixed point"),
                ChunkLayout.OPTION)
            .withHardware(new RxiSpec()));
  }

  @Override
  public int rank() {
    return 50;
  }

  private static final class OpcSpec implements HardwareSpec {
    @Override
    public int indexedKeys(EngineSpec spec) {
      return OpcShape.of(spec).objects();
    }

    @Override
    public int freedBits(EngineSpec spec) {
      return OpcShape.of(spec).freedBits();
    }
  }

  private static final class RxiSpec implements HardwareSpec {
    @Override
    public void check(PolicySpec policy, Part part) {
      if (policy.options().word("arithmetic").equals("float")) {
        throw new InputException(policy + " has no hardware. Leave out arithmetic=float.");
      }
    }

    /** It searches all its entries. */
    @Override
    public int indexedKeys(EngineSpec spec) {
      return 0;
    }

    @Override
    public int countedObjects(EngineSpec spec) {
      return RxiShape.of(spec).objects();
    }

    @Override
    public int windowBits() {
      return RxiShape.WINDOW_BITS;
    }
  }
}
