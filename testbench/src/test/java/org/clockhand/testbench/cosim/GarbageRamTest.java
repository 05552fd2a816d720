package org.clockhand.testbench.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.verilog.Verilog;
import org.junit.jupiter.api.Test;

class GarbageRamTest {
  private static final EngineSpec SPEC = EngineSpec.of("fifo", 2).withFixedSeed().withKeyBits(8);

  /** An engine that masks evicted keys with a word of zeros, which it reads while it is written. */
  private static final class Careless extends Component {
    Careless() {
      super("careless");
      Engine engine = instance("engine", Engines.elaborate(SPEC));
      Stream.input(this, "req", engine.requests.fields()).connectTo(engine.requests);
      Stream responses = Stream.output(this, "rsp", engine.responses.fields());
      engine.responses.connectTo(responses);
      Ram masks = ram("masks", 2, 8, ReadDuringWrite.UNDEFINED);
      masks.write(TRUE, zeros(1), zeros(8));
      Signal masked = engine.responses.field("evicted_key").xor(masks.read(TRUE, zeros(1)));
      when(responses.valid(), () -> responses.field("evicted_key").set(masked));
    }
  }

  @Test
  void onlyStrictRunsCatchAReadDuringAWrite() {
    Cosim run = Cosim.of(SPEC).design(Verilog.print(new Careless(), "careless")).quickCompile();
    Source requests = Source.workload("zipf:items=5:requests=200");
    run.run(requests).assertPassed();
    assertThat(run.strict().run(requests).failure().orElseThrow().differences())
        .extracting(Difference::port)
        .containsExactly("rsp_evicted_key");
  }
}
