/** Ethernet frames inside a node: their headers, checksums and buffers. */
@NullMarked
package org.clockhand.rtl.ndn.node.frame;

import org.jspecify.annotations.NullMarked;
