/** Reads NDN packets out of pcap and pcapng captures, and writes them as pcap. */
@NullMarked
package org.clockhand.model.ndn.capture;

import org.jspecify.annotations.NullMarked;
