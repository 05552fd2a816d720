/**
 * Makes a node's traffic: packets in Ethernet frames, and the frames that try each of its rules.
 */
@NullMarked
package org.clockhand.model.ndn.traffic.cable;

import org.jspecify.annotations.NullMarked;
