/** What to build: the parameters that the model and the hardware share, and no behaviour. */
@NullMarked
package org.clockhand.model.spec;

import org.jspecify.annotations.NullMarked;
