package org.clockhand.model.ndn.store;

/** Why Data passed and was not stored. */
public enum NotStored {
  /** One of several pieces of a packet, which may also be an Interest. */
  FRAGMENT("with an NDNLPv2 fragment (only a node puts those together, within its limits)"),
  /** It is over {@code --max-packet-bytes}, or its LpPacket adds too much. */
  TOO_LARGE("with Data that is too large (raise --max-packet-bytes)"),
  /** Its name was not pending, and nothing else stood in the way. */
  NOT_ASKED_FOR("with Data that no pending Interest asked for (--admit all stores it)"),
  /** It breaks a rule of the format, or has a field that is unknown and may not be ignored. */
  MALFORMED("with malformed Data"),
  NO_CACHE("with Data marked NoCache"),
  LOCALHOST("with Data under /localhost"),
  IMPLICIT_DIGEST("with Data whose name holds an implicit digest");

  /** Follows a count of frames in a warning. */
  final String phrase;

  NotStored(String phrase) {
    this.phrase = phrase;
  }
}
