/** What is claimed of the engines, as properties for a prover. */
@NullMarked
package org.clockhand.rtl.formal;

import org.jspecify.annotations.NullMarked;
