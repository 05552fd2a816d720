/** The files that take a design into other flows. */
@NullMarked
package org.clockhand.rtl.export;

import org.jspecify.annotations.NullMarked;
