package org.clockhand.model.ndn.store;

import java.util.Optional;
import java.util.Set;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;

/**
 * What became of one frame.
 *
 * @param packet what it holds, even if that is too long for the content store
 * @param counted the counters that it adds one to
 * @param reply what leaves on the reply stream; without one, the frame itself passes
 * @param notStored why not, if it is a fragment, or is or looks like Data that was not stored
 */
public record Outcome(
    Packet packet, Set<Counter> counted, Optional<Frame> reply, Optional<NotStored> notStored) {}
