/** What an engine is given: requests made to stress it, with stalls and resets among them. */
@NullMarked
package org.clockhand.testbench.cosim.stimulus;

import org.jspecify.annotations.NullMarked;
