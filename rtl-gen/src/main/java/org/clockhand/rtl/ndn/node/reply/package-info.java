/** Makes a node's replies into Ethernet frames, and into fragments where they are too long. */
@NullMarked
package org.clockhand.rtl.ndn.node.reply;

import org.jspecify.annotations.NullMarked;
