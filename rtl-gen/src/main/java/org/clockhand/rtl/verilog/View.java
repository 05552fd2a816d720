package org.clockhand.rtl.verilog;

/** The three ways in which tools read the Verilog. */
enum View {
  /** With no macro defined. */
  HARDWARE,
  /** With {@code CLOCKHAND_ASSERT}. */
  SIMULATION,
  /** With {@code FORMAL}. */
  FORMAL
}
