/** SIEVE. */
@NullMarked
package org.clockhand.model.policy.sieve;

import org.jspecify.annotations.NullMarked;
