/** Seeded synthetic traffic. */
@NullMarked
package org.clockhand.model.workload;

import org.jspecify.annotations.NullMarked;
