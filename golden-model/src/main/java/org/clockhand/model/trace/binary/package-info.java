/** Readers of binary formats, and the signatures of those that are refused. */
@NullMarked
package org.clockhand.model.trace.binary;

import org.jspecify.annotations.NullMarked;
