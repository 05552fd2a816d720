/** The cycles of the cores and units of CUSH and its variant. */
@NullMarked
package org.clockhand.model.timing.policy.cush;

import org.jspecify.annotations.NullMarked;
