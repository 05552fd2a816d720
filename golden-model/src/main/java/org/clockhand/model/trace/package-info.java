/** Where requests come from: trace files, workloads and arrays, read in batches. */
@NullMarked
package org.clockhand.model.trace;

import org.jspecify.annotations.NullMarked;
