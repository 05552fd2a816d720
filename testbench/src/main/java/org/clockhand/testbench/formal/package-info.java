/**
 * Proves the engines' claims with Yosys and ABC.
 *
 * <p>Yosys's simulator confirms each failing run that ABC finds. Z3 takes the same steps through
 * {@code yosys-smtbmc}, on words where ABC works on gates; the two share only Yosys's reading of
 * the Verilog. Z3 cannot show that a cover is unreachable, and its waveforms hold only the signals
 * that the property depends on. A search that runs out of time is reported as bounded.
 */
@NullMarked
package org.clockhand.testbench.formal;

import org.jspecify.annotations.NullMarked;
