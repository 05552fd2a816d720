package org.clockhand.testbench.cosim.check;

import com.google.auto.service.AutoService;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.PortStyle;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/** An engine has the fast path: a cycle is three words. It is the part that goes without saying. */
@AutoService(PartCheck.class)
public final class EngineCheck implements PartCheck {
  @Override
  public boolean checks(Part part) {
    return part == Part.ENGINE;
  }

  @Override
  public CycleLayout layout(EngineSpec spec, Rtl rtl) {
    CycleLayout own = PortStyle.of(rtl).layout(spec);
    return AxiIndex.relayed(spec, new Stimulus.Noise(0, 0, 0))
        .map(memory -> memory.after(own))
        .orElse(own);
  }

  @Override
  public Driver start(RequestPlan plan, Source requests, ExternalSimulator hardware) {
    EngineSpec spec = plan.spec();
    return plan.timing().isPresent()
        ? new TimedDriver(
            spec, plan.noise(), requests.open(), hardware, plan.ports(), plan.timing().get().get())
        : new UntimedDriver(spec, plan.noise(), requests.open(), hardware, plan.allowsRefusals());
  }

  @Override
  public String titleSuffix(EngineSpec spec) {
    return "";
  }

  @Override
  public List<Object> arguments(EngineSpec spec) {
    return List.of();
  }
}
