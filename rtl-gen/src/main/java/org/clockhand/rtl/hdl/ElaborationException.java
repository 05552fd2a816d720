package org.clockhand.rtl.hdl;

/** A fault in a circuit's description. The message cites the Java line and says the fix. */
public final class ElaborationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ElaborationException(String message) {
    super(message);
  }
}
