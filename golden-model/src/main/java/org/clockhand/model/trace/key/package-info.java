/** Turns numbers, NDN names and other text into 64-bit keys. */
@NullMarked
package org.clockhand.model.trace.key;

import org.jspecify.annotations.NullMarked;
