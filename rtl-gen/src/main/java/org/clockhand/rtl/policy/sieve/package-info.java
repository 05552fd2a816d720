/** SIEVE: its core and its lemmas. */
@NullMarked
package org.clockhand.rtl.policy.sieve;

import org.jspecify.annotations.NullMarked;
