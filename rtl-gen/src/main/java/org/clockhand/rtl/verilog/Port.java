package org.clockhand.rtl.verilog;

/** A port of a top module. */
public record Port(String name, Direction direction, int width) {

  /** Which way a port points, seen from inside its module. */
  public enum Direction {
    INPUT,
    OUTPUT
  }
}
