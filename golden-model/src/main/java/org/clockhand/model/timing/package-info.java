/** In which cycle an engine does what its policy decides. */
@NullMarked
package org.clockhand.model.timing;

import org.jspecify.annotations.NullMarked;
