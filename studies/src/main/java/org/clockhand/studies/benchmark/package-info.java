/** Programs that measure speed, each started by a make target. */
@NullMarked
package org.clockhand.studies.benchmark;

import org.jspecify.annotations.NullMarked;
