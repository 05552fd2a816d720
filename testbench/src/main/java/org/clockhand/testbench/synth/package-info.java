/** What a design costs and how fast it runs, as Yosys, nextpnr and OpenSTA measure it. */
@NullMarked
package org.clockhand.testbench.synth;

import org.jspecify.annotations.NullMarked;
