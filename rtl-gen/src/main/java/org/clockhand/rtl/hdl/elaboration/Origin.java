package org.clockhand.rtl.hdl.elaboration;

import static org.clockhand.rtl.hdl.Internals.fault;

import org.clockhand.rtl.hdl.ElaborationException;
import org.clockhand.rtl.hdl.Signal;

/** A place in the user's Java. The stack is only turned into text when an error needs it. */
public final class Origin {
  private static final String DSL = Signal.class.getPackageName() + ".";

  private final Throwable stack = new Throwable();

  /** An error in the call that is being made. */
  public static ElaborationException errorHere(String message) {
    return new Origin().error(message);
  }

  public ElaborationException error(String message) {
    ElaborationException error = fault(this + ": " + message);
    error.initCause(stack);
    return error;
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
