/** The node: a content store between two Ethernet ports, and its registers. */
@NullMarked
package org.clockhand.rtl.ndn.node;

import org.jspecify.annotations.NullMarked;
