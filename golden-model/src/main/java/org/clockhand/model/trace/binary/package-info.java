/** Readers of records of a fixed size. */
@NullMarked
package org.clockhand.model.trace.binary;

import org.jspecify.annotations.NullMarked;
