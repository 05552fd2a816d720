/** What a command gives back: rows, reports, progress, messages and exit codes. */
@NullMarked
package org.clockhand.cli.output;

import org.jspecify.annotations.NullMarked;
