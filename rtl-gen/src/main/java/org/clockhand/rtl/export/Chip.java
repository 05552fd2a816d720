package org.clockhand.rtl.export;

import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;

/** The largest device of an FPGA family, with its RAM in blocks of the family's largest type. */
public record Chip(String name, long luts, long ffs, long blocks, long blockBits, long pins) {
  public static final Chip ICE40 = new Chip("iCE40 HX8K (ct256)", 7680, 7680, 32, 4096, 206);
  public static final Chip ECP5 = new Chip("ECP5 LFE5U-85", 83_640, 83_640, 208, 18_432, 365);
  public static final Chip XC7 =
      new Chip("Virtex-7 XC7VX1140T", 712_000, 1_424_000, 1880, 36_864, 1100);

  /** The pins that a design needs, if it is alone on a chip. */
  public static long pinsOf(VerilogDesign design) {
    return design.ports().stream().mapToLong(Port::width).sum();
  }

  public long ramBits() {
    return blocks * blockBits;
  }
}
