/** The cycles of the cores of FIFO, LRU and CLOCK. */
@NullMarked
package org.clockhand.model.timing.policy.simple;

import org.jspecify.annotations.NullMarked;
