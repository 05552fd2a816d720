/** The base of all text formats, and the readers of lists and logs, whose columns are fixed. */
@NullMarked
package org.clockhand.model.trace.text;

import org.jspecify.annotations.NullMarked;
