/** What is claimed of the directory, and the lemmas that prove it. None of it is hardware. */
@NullMarked
package org.clockhand.rtl.directory.proof;

import org.jspecify.annotations.NullMarked;
