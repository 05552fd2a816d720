package org.clockhand.model.ndn.store;

/** Why Data passed and was not stored. */
public enum NotStored {
  /** One of several pieces of a packet, which may also be an Interest. */
  FRAGMENT,
  /** It is over {@code --max-packet-bytes}, or its LpPacket adds too much. */
  TOO_LARGE,
  /** Its name was not pending, and nothing else stood in the way. */
  NOT_ASKED_FOR,
  /** It breaks a rule of the format, or has a field that is unknown and may not be ignored. */
  MALFORMED,
  NO_CACHE,
  LOCALHOST,
  IMPLICIT_DIGEST
}
