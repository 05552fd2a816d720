/** Where the content store's Data lies: in RAM, or behind an AXI4 master. */
@NullMarked
package org.clockhand.rtl.ndn.payload;

import org.jspecify.annotations.NullMarked;
