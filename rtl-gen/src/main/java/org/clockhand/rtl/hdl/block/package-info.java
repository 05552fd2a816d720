/** The generic blocks behind a stream's combinators. They know nothing of what an item holds. */
@NullMarked
package org.clockhand.rtl.hdl.block;

import org.jspecify.annotations.NullMarked;
