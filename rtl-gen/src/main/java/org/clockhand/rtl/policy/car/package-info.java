/** CAR and Compact CAR: their cores, the swap and hand units, and their lemmas. */
@NullMarked
package org.clockhand.rtl.policy.car;

import org.jspecify.annotations.NullMarked;
