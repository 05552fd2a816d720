/** The command line's entry point. */
@NullMarked
package org.clockhand.cli;

import org.jspecify.annotations.NullMarked;
