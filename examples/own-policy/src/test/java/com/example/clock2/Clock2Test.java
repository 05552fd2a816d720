package com.example.clock2;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.Cosim;
import org.junit.jupiter.api.Test;

/** From Java, a policy on the class path is known by its name. */
class Clock2Test {
  @Test
  void anEntryThatWasUsedTwiceOutlastsTwoPassesOfTheHand() {
    Source requests = Source.of(1, 1, 1, 2, 3, 4, 1);

    assertEquals(3, Simulation.run("clock2", 2, requests).hits());
    assertEquals(2, Simulation.run("clock", 2, requests).hits());
  }

  @Test
  void theEngineAgreesWithTheModel() {
    Cosim.of(EngineSpec.of("clock2", 50).withRemoval()).strict().run().assertPassed();
  }
}
