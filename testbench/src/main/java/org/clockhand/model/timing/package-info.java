/** Stimuli that need the timing model's own view of the key index. */
@NullMarked
package org.clockhand.model.timing;

import org.jspecify.annotations.NullMarked;
