/** How each part is built, and what its data sheet says of it. */
@NullMarked
package org.clockhand.rtl.engine.part;

import org.jspecify.annotations.NullMarked;
