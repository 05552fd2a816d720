package org.clockhand.testbench.cosim.check;

import com.google.auto.service.AutoService;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.PortRecord;
import org.clockhand.testbench.cosim.simulator.Rtl;

/** A core or a unit is driven by a model of what stands around it in an engine. */
@AutoService(PartCheck.class)
public final class InnerPartCheck implements PartCheck {
  @Override
  public boolean checks(Part part) {
    return !part.holdsEngine();
  }

  @Override
  public CycleLayout layout(EngineSpec spec, Rtl rtl) {
    return PortRecord.of(PartPorts.of(spec)).layout();
  }

  @Override
  public Driver start(RequestPlan plan, Source requests, ExternalSimulator hardware) {
    var owner = new PartOwner(plan.spec(), plan.noise(), requests.open());
    return plan.timing().isPresent()
        ? new TimedPartDriver(owner, hardware)
        : new UntimedPartDriver(plan.spec(), owner, hardware);
  }
}
