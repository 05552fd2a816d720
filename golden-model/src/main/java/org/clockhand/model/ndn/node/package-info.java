/** What a node does with each Ethernet frame, with no word of cycles, and the frames themselves. */
@NullMarked
package org.clockhand.model.ndn.node;

import org.jspecify.annotations.NullMarked;
