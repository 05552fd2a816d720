package org.clockhand.testbench.serve;

import org.clockhand.model.spec.port.NodePorts.Side;

/**
 * What came in at one side of the node, or is to go out there.
 *
 * @param consumer the number of the one that it is from or for
 */
@SuppressWarnings("ArrayRecordComponent")
record Datagram(Side side, long consumer, byte[] bytes) {}
