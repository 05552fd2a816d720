/** Finds the NDN packets in pcap and pcapng captures, and their Interests as requests. */
@NullMarked
package org.clockhand.model.trace.capture;

import org.jspecify.annotations.NullMarked;
