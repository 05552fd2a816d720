/** The cycles of SIEVE's core. */
@NullMarked
package org.clockhand.model.timing.policy.sieve;

import org.jspecify.annotations.NullMarked;
