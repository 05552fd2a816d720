package org.clockhand.testbench.synth;

/**
 * What one instance costs, with its own RAMs and without the units inside it.
 *
 * @param path the instance names that lead to it, joined by dots; {@code top} for the top module
 */
public record UnitCost(String path, Cost cost, long memoryBits) {}
