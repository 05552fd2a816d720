package org.clockhand.model.timing.part;

/** What a core can start on while it finishes with the last victim. */
public enum Overlap {
  NOTHING,
  /** Only a request that has no answer. */
  USES,
  ANYTHING;

  public boolean allows(boolean isUse) {
    return this == ANYTHING || (this == USES && isUse);
  }
}
