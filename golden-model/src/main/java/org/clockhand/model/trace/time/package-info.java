/** Turns the times of a trace, in any unit or as dates, into seconds. */
@NullMarked
package org.clockhand.model.trace.time;

import org.jspecify.annotations.NullMarked;
