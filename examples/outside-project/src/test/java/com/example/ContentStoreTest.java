package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContentStoreTest {
  @Test
  void theGeneratedEngineMatchesItsModel(@TempDir Path rtl) {
    EngineSpec spec = EngineSpec.of("compact-car", 256).withKeyBits(32);
    Source requests = Source.workload("zipf:items=2000:requests=20000");

    IpCore.of(spec).top("content_store").write(rtl, /* force= */ false);
    CosimResult result =
        Cosim.of(spec).rtl(rtl, "content_store").stall(0.2).quickCompile().run(requests);

    result.assertPassed();
    assertEquals(Simulation.run("compact-car", 256, requests).hits(), result.counts().hits());
  }
}
