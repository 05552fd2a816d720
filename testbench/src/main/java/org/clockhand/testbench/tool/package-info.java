/** Finding external tools, running them safely and caching what they make. */
@NullMarked
package org.clockhand.testbench.tool;

import org.jspecify.annotations.NullMarked;
