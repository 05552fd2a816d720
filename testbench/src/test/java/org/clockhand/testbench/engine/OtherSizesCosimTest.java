package org.clockhand.testbench.engine;

import org.clockhand.model.spec.EngineSpec;
import org.junit.jupiter.api.Tag;

@Tag("thorough")
class OtherSizesCosimTest extends EngineCosimTest {
  @Override
  boolean takes(EngineSpec spec) {
    return spec.entries() > 5 && !super.takes(spec);
  }
}
