package org.clockhand.model.spec;

/** Bad arguments or input. The message names the cause and the remedy, and is shown as it is. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
