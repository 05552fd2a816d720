/** The base of all text formats, and readers of plain lists of keys, operations and addresses. */
@NullMarked
package org.clockhand.model.trace.text;

import org.jspecify.annotations.NullMarked;
