/** The terms in which properties are stated, and what is claimed of every engine's ports. */
@NullMarked
package org.clockhand.rtl.formal;

import org.jspecify.annotations.NullMarked;
