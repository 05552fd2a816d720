/** Readers of the logs of caches and proxies, whose columns are fixed. */
@NullMarked
package org.clockhand.model.trace.log;

import org.jspecify.annotations.NullMarked;
