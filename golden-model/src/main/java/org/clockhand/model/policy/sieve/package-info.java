/** SIEVE: its model, and the timing of its core. */
@NullMarked
package org.clockhand.model.policy.sieve;

import org.jspecify.annotations.NullMarked;
