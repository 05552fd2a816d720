/** The requests to a part on its own, and how they play out in time. */
@NullMarked
package org.clockhand.model.timing.part;

import org.jspecify.annotations.NullMarked;
