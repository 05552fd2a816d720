package org.clockhand.rtl.hdl.netlist;

/** A heading within a module, and what is said below it. */
public record Section(String heading, String explanation) {
  /** What comes before the first heading. */
  public static final Section OPENING = new Section("", "");
}
