package org.clockhand.rtl.hdl.netlist;

/**
 * The array of a RAM, with one read and one write port.
 *
 * @param peeks how many more read ports proofs use
 */
public record Memory(int depth, int width, boolean masked, int peeks, String purpose) {}
