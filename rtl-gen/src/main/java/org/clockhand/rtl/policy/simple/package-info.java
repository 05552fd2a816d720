/** FIFO, LRU and CLOCK: their cores, CLOCK's hand, and their lemmas. */
@NullMarked
package org.clockhand.rtl.policy.simple;

import org.jspecify.annotations.NullMarked;
