package org.clockhand.model.ndn;

import org.clockhand.model.ndn.Packet.Reason;

/** Ends the parsing of a frame at the first rule that is broken. */
final class NotUnderstood extends Exception {
  private static final long serialVersionUID = 1;

  final Reason reason;

  NotUnderstood(Reason reason) {
    super(reason.name(), null, false, false);
    this.reason = reason;
  }

  static void require(boolean rule, Reason otherwise) throws NotUnderstood {
    if (!rule) {
      throw new NotUnderstood(otherwise);
    }
  }
}
