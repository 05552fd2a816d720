package org.clockhand.rtl.hdl;

/** A place in the user's Java. The stack is only turned into text when an error needs it. */
final class Origin {
  private static final String DSL = Origin.class.getPackageName() + ".";

  private final Throwable stack = new Throwable();

  /** An error in the call that is being made. */
  static ElaborationException errorHere(String message) {
    return new Origin().error(message);
  }

  ElaborationException error(String message) {
    return new ElaborationException(this + ": " + message);
  }

  @Override
  public String toString() {
    for (StackTraceElement frame : stack.getStackTrace()) {
      String type = frame.getClassName();
      if (!type.startsWith(DSL) && !type.startsWith("java.")) {
        return frame.getFileName() + ":" + frame.getLineNumber();
      }
    }
    return "unknown line";
  }
}
