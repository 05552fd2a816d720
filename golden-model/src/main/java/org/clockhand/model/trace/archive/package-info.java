/** The compressions and archives that a trace may come in. */
@NullMarked
package org.clockhand.model.trace.archive;

import org.jspecify.annotations.NullMarked;
