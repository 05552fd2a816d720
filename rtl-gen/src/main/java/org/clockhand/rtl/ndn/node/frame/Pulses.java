package org.clockhand.rtl.ndn.node.frame;

import org.clockhand.model.spec.port.Bundle;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** Streams whose items cannot wait, since whoever makes them has made sure that there is room. */
public final class Pulses {
  private record Empty() implements Bundle {}

  private Pulses() {}

  /** An item in each cycle in which {@code happens} is high. Each field needs a {@code with}. */
  public static <B extends Bundle> StreamOf<B> of(
      Component in, String name, Signal happens, B bundle) {
    StreamOf<Empty> items = StreamOf.wires(in, name, new Empty());
    items.valid().set(happens);
    in.assertThat(name + "_has_room", items.stalled().not());
    return items.map(bundle);
  }
}
