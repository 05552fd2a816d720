/** The engines: one shared shell, and a replacer for each policy. */
@NullMarked
package org.clockhand.rtl.engine;

import org.jspecify.annotations.NullMarked;
