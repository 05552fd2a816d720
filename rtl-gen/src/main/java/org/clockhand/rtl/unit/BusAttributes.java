package org.clockhand.rtl.unit;

import java.util.List;
import java.util.Locale;
import org.clockhand.rtl.hdl.Component;

/** Tells Vivado's block designer which ports of a top module form AXI interfaces. */
public final class BusAttributes {
  public static final String STREAM = "axis";
  public static final String MEMORY = "aximm";

  private static final String INFO = "X_INTERFACE_INFO";
  private static final String PARAMETER = "X_INTERFACE_PARAMETER";

  private BusAttributes() {}

  /** Vivado adds no port to an interface that is declared by attributes, so each needs its own. */
  public static void group(Component top, String protocol, String bus, List<String> signals) {
    for (String signal : signals) {
      top.attribute(
          bus + "_" + signal,
          INFO,
          "xilinx.com:interface:%s:1.0 %s %s"
              .formatted(protocol, bus, signal.toUpperCase(Locale.ROOT)));
    }
  }

  /** The rate is left out, so that the block design's clock sets it. */
  public static void tieToClockAndReset(Component top, List<String> buses) {
    top.comment("The X_INTERFACE attributes are for Vivado's block designer.");
    top.attribute("clk", INFO, "xilinx.com:signal:clock:1.0 clk CLK");
    top.attribute(
        "clk", PARAMETER, "ASSOCIATED_BUSIF " + String.join(":", buses) + ", ASSOCIATED_RESET rst");
    top.attribute("rst", INFO, "xilinx.com:signal:reset:1.0 rst RST");
    top.attribute("rst", PARAMETER, "POLARITY ACTIVE_HIGH");
  }
}
