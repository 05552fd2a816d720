package org.clockhand.testbench.tool;

/** A tool is missing or failed. The message names the cause and the remedy, and is shown as is. */
public class ToolException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ToolException(String message) {
    super(message);
  }

  public ToolException(String message, Throwable cause) {
    super(message, cause);
  }
}
