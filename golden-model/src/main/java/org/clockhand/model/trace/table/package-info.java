/** Readers of rows with columns: tables and JSON lines. */
@NullMarked
package org.clockhand.model.trace.table;

import org.jspecify.annotations.NullMarked;
