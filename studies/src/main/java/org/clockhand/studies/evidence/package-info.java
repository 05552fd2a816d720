/** Programs that measure the power of the hardware's tests: mutation, coverage and soak runs. */
@NullMarked
package org.clockhand.studies.evidence;

import org.jspecify.annotations.NullMarked;
