/** The directory, which finds keys and carries out a core's answers, with its lemmas. */
@NullMarked
package org.clockhand.rtl.directory;

import org.jspecify.annotations.NullMarked;
