/** Models of the parts on their own, each with an owner that makes its requests. */
@NullMarked
package org.clockhand.model.timing.part;

import org.jspecify.annotations.NullMarked;
