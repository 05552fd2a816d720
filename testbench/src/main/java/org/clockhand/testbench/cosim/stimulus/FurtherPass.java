package org.clockhand.testbench.cosim.stimulus;

/**
 * A pass that tries what a plain workload leaves out. Each starts from other power-up contents.
 *
 * @param aim what it tries, for a report
 * @param load what the hardware is sent
 */
public record FurtherPass<L>(String aim, L load, Stimulus.Noise noise) {}
