package org.clockhand.rtl.verilog;

import java.util.List;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Place;

/** A piece of a module that drives some of its nets. */
sealed interface Block {
  List<Net> drives();

  Place place();

  /** An {@code assign}. */
  record Continuous(Net net) implements Block {
    @Override
    public List<Net> drives() {
      return List.of(net);
    }

    @Override
    public Place place() {
      return net.place();
    }
  }

  /** An {@code always}, of registers or of wires. */
  record Procedure(List<Net> drives) implements Block {
    boolean isClocked() {
      return drives.get(0).kind() == Net.Kind.REGISTER;
    }

    @Override
    public Place place() {
      return drives.get(0).place();
    }
  }

  /** An instance, and the nets at its outputs. */
  record Child(Instance instance, List<Net> drives) implements Block {
    @Override
    public Place place() {
      return instance.place();
    }
  }
}
