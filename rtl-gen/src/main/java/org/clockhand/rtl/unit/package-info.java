/** Blocks that several policies are made of. */
@NullMarked
package org.clockhand.rtl.unit;

import org.jspecify.annotations.NullMarked;
