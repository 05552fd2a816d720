/** CAR and Compact CAR. */
@NullMarked
package org.clockhand.model.policy.car;

import org.jspecify.annotations.NullMarked;
