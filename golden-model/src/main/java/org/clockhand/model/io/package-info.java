/** Files: writing them whole, reading their bytes, and words for what goes wrong. */
@NullMarked
package org.clockhand.model.io;

import org.jspecify.annotations.NullMarked;
