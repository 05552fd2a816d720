/** What {@code cosim} sends each kind of part, and the rows that it prints for them. */
@NullMarked
package org.clockhand.cli.command.cosim;

import org.jspecify.annotations.NullMarked;
