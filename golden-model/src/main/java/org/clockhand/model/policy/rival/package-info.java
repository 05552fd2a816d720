/** Policies to compare with, which have no hardware. */
@NullMarked
package org.clockhand.model.policy.rival;

import org.jspecify.annotations.NullMarked;
