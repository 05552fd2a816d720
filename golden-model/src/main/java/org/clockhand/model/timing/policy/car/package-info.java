/** The cycles of the cores and units of CAR and Compact CAR. */
@NullMarked
package org.clockhand.model.timing.policy.car;

import org.jspecify.annotations.NullMarked;
