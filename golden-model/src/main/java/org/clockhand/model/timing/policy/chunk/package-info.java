/** The cycles of the engines that have no core, OPC and RXI. */
@NullMarked
package org.clockhand.model.timing.policy.chunk;

import org.jspecify.annotations.NullMarked;
