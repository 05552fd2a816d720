package org.clockhand.testbench.synth;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.split;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.HasTopPorts;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;

/**
 * Carries a content store, or an engine with its index behind AXI4, which have more port bits than
 * a chip has pins. Each input comes from a flip-flop and each output reaches one, as they would
 * inside a larger design, so synthesis can drop nothing.
 */
final class FewPins extends Component {
  /** The outputs that one LUT4 mixes into a flip-flop of the chain. */
  private static final int FOLDED = 3;

  private FewPins(EngineSpec spec) {
    super("few_pins");
    var inner = (HasTopPorts) instance("store", PartHardware.of(spec.part()).elaborate(spec));
    Ports ports = spec.ports();
    Reg inputs = reg("inputs", ports.inputs().stream().mapToInt(Field::bits).sum());
    inputs.next(concat(inputs.low(inputs.width() - 1), input("serial_in", 1)));
    int low = 0;
    for (Field port : ports.inputs()) {
      inner.port(port).set(inputs.slice(low + port.bits() - 1, low));
      low += port.bits();
    }
    Signal outputs = fromBits(ports.outputs().stream().map(inner::port).toList());
    Reg chain = reg("outputs", Sizes.ceilDiv(outputs.width(), FOLDED));
    Signal mixed = chain.shiftLeft(1);
    for (Signal part : split(outputs.zeroExtend(FOLDED * chain.width()), chain.width())) {
      mixed = mixed.xor(part);
    }
    chain.next(mixed);
    output("serial_out", chain.high(1));
  }

  static VerilogDesign around(EngineSpec spec) {
    return Verilog.print(new FewPins(spec), Engines.defaultTop(spec));
  }
}
