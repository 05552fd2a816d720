package org.clockhand.testbench.cosim.simulator;

import static org.clockhand.testbench.cosim.simulator.EngineLayout.CHECK_HANDSHAKES;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.CHECK_RESPONSE;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.REQ_KEY;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.REQ_READY;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.REQ_VALID;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_READY;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_VALID;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RST;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.ZERO;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.Port.Direction;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Input;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Output;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Place;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Slice;

/** The two sets of ports that an engine's top module can have, as the manual describes them. */
public enum PortStyle {
  PLAIN,
  AXI_STREAM;

  public static PortStyle of(Rtl rtl) {
    return rtl.topHasPort("s_axis_tvalid") ? AXI_STREAM : PLAIN;
  }

  public CycleLayout layout(EngineSpec spec) {
    return this == PLAIN ? plain(spec) : axiStream(spec);
  }

  private static CycleLayout plain(EngineSpec spec) {
    List<Input> inputs = new ArrayList<>();
    inputs.add(input("rst", 1, RST));
    inputs.add(input("req_valid", 1, REQ_VALID));

    inputs.add(input("rsp_ready", 1, RSP_READY));
    placed(EnginePorts.of(spec).requests())
        .forEach(field -> inputs.add(input(field.name(), field.bits(), field.value())));

    List<Output> outputs = new ArrayList<>();
    outputs.add(handshake("req_ready", REQ_READY));
    outputs.add(handshake("rsp_valid", RSP_VALID));
    for (Placed field : placed(EnginePorts.of(spec).responses())) {
      Port port = new Port(field.name(), Direction.OUTPUT, field.bits());
      outputs.add(new Output(port, field.value(), CHECK_RESPONSE));
    }
    return EngineLayout.of(spec, inputs, outputs);
  }

  private static CycleLayout axiStream(EngineSpec spec) {
    List<Placed> fields = placed(EnginePorts.of(spec).requests());
    Port request =
        new Port(
            "s_axis_tdata",
            Direction.INPUT,
            fields.stream().mapToInt(field -> wholeBytes(field.bits())).sum());
    List<Input> inputs = new ArrayList<>();
    inputs.add(input("rst", 1, RST));
    inputs.add(input("s_axis_tvalid", 1, REQ_VALID));
    inputs.add(input("m_axis_tready", 1, RSP_READY));
    int low = 0;
    for (Placed field : fields) {
      addSlice(inputs, request, low, low + field.bits(), field.value());
      // Spare bits must be ignored, so they get some of the key's.
      addSlice(inputs, request, low + field.bits(), low + wholeBytes(field.bits()), REQ_KEY);
      low += wholeBytes(field.bits());
    }

    List<Output> outputs = new ArrayList<>();
    outputs.add(handshake("s_axis_tready", REQ_READY));
    outputs.add(handshake("m_axis_tvalid", RSP_VALID));
    outputs.addAll(packedResponse(spec));
    // It must be 1 whenever a response is compared, as that very flag is.
    Slice last = Slice.whole(new Port("m_axis_tlast", Direction.OUTPUT, 1));
    outputs.add(new Output("m_axis_tlast", last, CHECK_RESPONSE, CHECK_RESPONSE, true));
    return EngineLayout.of(spec, inputs, outputs);
  }

  /** A number is compared with the spare bits above it, which must be 0. */
  private static List<Output> packedResponse(EngineSpec spec) {
    List<Placed> fields = placed(EnginePorts.of(spec).responses());
    int numberBits =
        fields.stream()
            .filter(field -> !field.isFlag())
            .mapToInt(field -> wholeBytes(field.bits()))
            .sum();
    Port data = new Port("m_axis_tdata", Direction.OUTPUT, Byte.SIZE + numberBits);

    List<Output> outputs = new ArrayList<>();
    int flags = 0;
    int nextNumber = Byte.SIZE;
    for (Placed field : fields) {
      Slice slice;
      if (field.isFlag()) {
        slice = new Slice(data, flags++, 1);
      } else {
        slice = new Slice(data, nextNumber, wholeBytes(field.bits()));
        nextNumber += slice.bits();
      }
      outputs.add(new Output(field.name(), slice, field.value(), CHECK_RESPONSE, false));
    }
    Slice spare = new Slice(data, flags, Byte.SIZE - flags);
    outputs.add(new Output("m_axis_tdata[7:" + flags + "]", spare, ZERO, CHECK_RESPONSE, true));
    return outputs;
  }

  private record Placed(String name, int bits, Place value) {
    boolean isFlag() {
      return value.bits() == 1;
    }
  }

  private static List<Placed> placed(Channel<?> stream) {
    return stream.payload().stream()
        .map(
            port ->
                new Placed(
                    port.name(), port.bits(), EngineLayout.placeOf(port.name(), port.bits())))
        .toList();
  }

  private static void addSlice(List<Input> inputs, Port port, int low, int end, Place value) {
    if (end > low) {
      inputs.add(new Input(new Slice(port, low, end - low), value));
    }
  }

  private static Input input(String name, int width, Place value) {
    return new Input(new Port(name, Direction.INPUT, width), value);
  }

  private static Output handshake(String name, Place value) {
    return new Output(new Port(name, Direction.OUTPUT, 1), value, CHECK_HANDSHAKES);
  }

  private static int wholeBytes(int bits) {
    return Sizes.ceilDiv(bits, Byte.SIZE) * Byte.SIZE;
  }
}
