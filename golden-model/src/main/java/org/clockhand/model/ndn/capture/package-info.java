/** Reads and writes the NDN packets of captures, for users. */
@NullMarked
package org.clockhand.model.ndn.capture;

import org.jspecify.annotations.NullMarked;
