package org.clockhand.testbench.cosim.bench;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.clockhand.model.spec.port.Bus;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;

/** A design with declared buses. An input chooses one of its faults, so that it is built once. */
abstract class TestDesign extends Component {
  /** Low in a reset and straight after it, when AXI allows no valid. */
  final Signal awake = delay("awake", Signals.TRUE, 0).andNot(inReset());

  private final Wire fault = input("fault", Byte.SIZE);
  private final Map<String, Wire> pins = new HashMap<>();

  TestDesign(String name) {
    super(name);
  }

  static Bench planting(VerilogDesign design, Enum<?> fault) {
    return Bench.of(design).hold("fault", new byte[] {(byte) fault.ordinal()}).patience(20_000);
  }

  static String cause(BenchResult result) {
    return result.failure().orElseThrow().cause();
  }

  final VerilogDesign print() {
    return Verilog.print(this, "dut");
  }

  final Signal has(Enum<?> planted) {
    return fault.eq(planted.ordinal());
  }

  final void declare(Bus bus) {
    bus.pins().stream().map(this::declare).forEach(this::unused);
  }

  final Wire declare(Pin pin) {
    Field port = pin.field();
    Wire wire = pin.isInput() ? input(port.name(), port.bits()) : output(port.name(), port.bits());
    pins.put(port.name(), wire);
    return wire;
  }

  final Wire pin(String name) {
    return Objects.requireNonNull(pins.get(name), name);
  }
}
