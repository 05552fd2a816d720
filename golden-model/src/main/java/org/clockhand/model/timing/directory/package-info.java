/** The cycles of a directory: its look-ups, its writes and its responses. */
@NullMarked
package org.clockhand.model.timing.directory;

import org.jspecify.annotations.NullMarked;
