/** The reader of tables, and its choice of columns. */
@NullMarked
package org.clockhand.model.trace.table;

import org.jspecify.annotations.NullMarked;
