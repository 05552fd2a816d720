/** The baselines that have hardware: FIFO, LRU and CLOCK. */
@NullMarked
package org.clockhand.model.policy.simple;

import org.jspecify.annotations.NullMarked;
