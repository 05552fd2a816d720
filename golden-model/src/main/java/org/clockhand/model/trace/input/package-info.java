/** What the readers share: a trace as bytes, lines and fields. */
@NullMarked
package org.clockhand.model.trace.input;

import org.jspecify.annotations.NullMarked;
