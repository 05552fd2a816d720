package org.clockhand.testbench.cosim.simulator;

import static org.clockhand.testbench.cosim.simulator.EngineLayout.CHECK_HANDSHAKES;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.CHECK_RESPONSE;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.REQ_KEY;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.REQ_OP;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.REQ_READY;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.REQ_VALID;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.REQ_WINDOW;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_EVICTED;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_EVICTED_KEY;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_FREED;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_GHOST;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_HIT;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_READY;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_SLOT;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_STORED;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RSP_VALID;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.RST;
import static org.clockhand.testbench.cosim.simulator.EngineLayout.ZERO;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.Port.Direction;
import org.clockhand.testbench.cosim.simulator.Layout.Field;
import org.clockhand.testbench.cosim.simulator.Layout.Input;
import org.clockhand.testbench.cosim.simulator.Layout.Output;
import org.clockhand.testbench.cosim.simulator.Layout.Slice;

/** The two sets of ports that an engine's top module can have, as the manual describes them. */
public enum PortStyle {
  PLAIN,
  AXI_STREAM;

  public static PortStyle of(Rtl rtl) {
    return rtl.topHasPort("s_axis_tvalid") ? AXI_STREAM : PLAIN;
  }

  public Layout layout(EngineSpec spec) {
    return this == PLAIN ? plain(spec) : axiStream(spec);
  }

  private static Layout plain(EngineSpec spec) {
    List<Input> inputs = new ArrayList<>();
    inputs.add(input("rst", 1, RST));
    inputs.add(input("req_valid", 1, REQ_VALID));
    inputs.add(input("req_op", REQ_OP.bits(), REQ_OP));
    inputs.add(input("req_key", spec.keyBits(), REQ_KEY));
    inputs.add(input("rsp_ready", 1, RSP_READY));
    if (spec.windowBits() > 0) {
      inputs.add(input("req_window", spec.windowBits(), REQ_WINDOW));
    }

    List<Output> outputs = new ArrayList<>();
    outputs.add(handshake("req_ready", REQ_READY));
    outputs.add(handshake("rsp_valid", RSP_VALID));
    for (ResponseField field : responseFields(spec)) {
      Port port = new Port(field.name(), Direction.OUTPUT, field.bits());
      outputs.add(new Output(port, field.value(), CHECK_RESPONSE));
    }
    return EngineLayout.of(spec, inputs, outputs);
  }

  private static Layout axiStream(EngineSpec spec) {
    int keyEnd = Byte.SIZE + spec.keyBits();
    int window = wholeBytes(keyEnd);
    Port request = new Port("s_axis_tdata", Direction.INPUT, window + spec.windowBits());
    List<Input> inputs = new ArrayList<>();
    inputs.add(input("rst", 1, RST));
    inputs.add(input("s_axis_tvalid", 1, REQ_VALID));
    inputs.add(input("m_axis_tready", 1, RSP_READY));
    addSlice(inputs, request, 0, REQ_OP.bits(), REQ_OP);
    addSlice(inputs, request, Byte.SIZE, keyEnd, REQ_KEY);
    addSlice(inputs, request, window, request.width(), REQ_WINDOW);
    // Spare bits must be ignored, so they get some of the key's.
    addSlice(inputs, request, REQ_OP.bits(), Byte.SIZE, REQ_KEY);
    addSlice(inputs, request, keyEnd, window, REQ_KEY);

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
    List<ResponseField> fields = responseFields(spec);
    int numberBits =
        fields.stream()
            .filter(field -> !field.isFlag())
            .mapToInt(field -> wholeBytes(field.bits()))
            .sum();
    Port data = new Port("m_axis_tdata", Direction.OUTPUT, Byte.SIZE + numberBits);

    List<Output> outputs = new ArrayList<>();
    int flags = 0;
    int nextNumber = Byte.SIZE;
    for (ResponseField field : fields) {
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

  private record ResponseField(String name, int bits, Field value) {
    boolean isFlag() {
      return value.bits() == 1;
    }
  }

  private static List<ResponseField> responseFields(EngineSpec spec) {
    return List.of(
            new ResponseField("rsp_hit", 1, RSP_HIT),
            new ResponseField("rsp_stored", 1, RSP_STORED),
            new ResponseField("rsp_ghost", 1, RSP_GHOST),
            new ResponseField("rsp_slot", spec.slotBits(), RSP_SLOT),
            new ResponseField("rsp_evicted", 1, RSP_EVICTED),
            new ResponseField("rsp_evicted_key", spec.keyBits(), RSP_EVICTED_KEY),
            new ResponseField("rsp_freed", spec.freedBits(), RSP_FREED))
        .stream()
        .filter(field -> field.bits() > 0)
        .toList();
  }

  private static void addSlice(List<Input> inputs, Port port, int low, int end, Field value) {
    if (end > low) {
      inputs.add(new Input(new Slice(port, low, end - low), value));
    }
  }

  private static Input input(String name, int width, Field value) {
    return new Input(new Port(name, Direction.INPUT, width), value);
  }

  private static Output handshake(String name, Field value) {
    return new Output(new Port(name, Direction.OUTPUT, 1), value, CHECK_HANDSHAKES);
  }

  private static int wholeBytes(int bits) {
    return Sizes.ceilDiv(bits, Byte.SIZE) * Byte.SIZE;
  }
}
