/** The commands. They parse arguments and print; the other modules do the work. */
@NullMarked
package org.clockhand.cli.command;

import org.jspecify.annotations.NullMarked;
