/** OPC and RXI, which know objects and chunks and have no core, with their lemmas. */
@NullMarked
package org.clockhand.rtl.policy.chunk;

import org.jspecify.annotations.NullMarked;
