package org.clockhand.model.spec.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.EngineSpec;

/** The ports of a node, beside the clock and the reset. */
public record NodePorts(EngineSpec spec) implements Ports {
  public static final Axi4Lite REGISTERS =
      new Axi4Lite("s_axil", NodeRegisters.ADDRESS_BITS, Integer.SIZE);

  /** One of its two Ethernet ports. */
  public enum Side {
    DOWN("consumers"),
    UP("producers");

    private final String neighbours;

    Side(String neighbours) {
      this.neighbours = neighbours;
    }

    public Side other() {
      return this == DOWN ? UP : DOWN;
    }

    /** The prefix of the stream on which frames enter here. */
    public String in() {
      return "s_" + this + "_axis";
    }

    public String out() {
      return "m_" + this + "_axis";
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public AxiStream in(Side side) {
    return AxiStream.slave(
        side.in(),
        "A beat of an Ethernet frame from the " + side.neighbours + " is offered",
        beat());
  }

  public AxiStream out(Side side) {
    return AxiStream.master(
        side.out(),
        "A beat of an Ethernet frame for the " + side.neighbours + " is offered",
        beat());
  }

  public AxiStream.Beat beat() {
    AxiStream.Beat usual = AxiStream.Beat.ofFrames(spec.contentStore().dataBits(), 1);
    return new AxiStream.Beat(
        usual.data(),
        usual.keep(),
        usual.last(),
        Field.bits("user", 1, "On the last beat: the frame is damaged"));
  }

  @Override
  public List<PortGroup> groups() {
    List<PortGroup> groups = new ArrayList<>();
    for (Side side : Side.values()) {
      groups.addAll(List.of(in(side), out(side)));
    }
    groups.add(REGISTERS);
    groups.add(Pin.input(ContentStorePorts.NOW));
    groups.add(Pin.input(ContentStorePorts.HASH_KEY));
    groups.addAll(new ContentStorePorts(spec).memories());
    return groups;
  }
}
