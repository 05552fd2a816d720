/** What the readers share: a trace as bytes, lines, fields and keys. */
@NullMarked
package org.clockhand.model.trace.input;

import org.jspecify.annotations.NullMarked;
