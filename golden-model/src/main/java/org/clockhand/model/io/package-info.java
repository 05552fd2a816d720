/** Files: writing them whole, and words for what goes wrong. */
@NullMarked
package org.clockhand.model.io;

import org.jspecify.annotations.NullMarked;
