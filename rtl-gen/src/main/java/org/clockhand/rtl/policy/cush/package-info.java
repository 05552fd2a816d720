/** CUSH and {@code cush-plus}: their cores, the hand and hash-flag units, and their lemmas. */
@NullMarked
package org.clockhand.rtl.policy.cush;

import org.jspecify.annotations.NullMarked;
