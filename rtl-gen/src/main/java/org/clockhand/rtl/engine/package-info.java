/** The engines, each a directory and a core, and the registry of their parts. */
@NullMarked
package org.clockhand.rtl.engine;

import org.jspecify.annotations.NullMarked;
