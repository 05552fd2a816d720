package org.clockhand.rtl.hdl.netlist;

/** A statement about one bit, made in every cycle outside reset. */
public record Property(Kind kind, String name, Expr condition, String note) {

  /** What is said of the condition. */
  public enum Kind {
    ASSERT,
    ASSUME,
    COVER
  }
}
