package org.clockhand.model.policy;

/** A policy that has hardware, with what an engine's response tells beside hit or miss. */
public interface EnginePolicy extends Policy {
  /** The slot of a resident key. */
  int slotOf(long key);

  /** Whether the last store kept its key. */
  default boolean stored() {
    return true;
  }

  /** Whether the last store evicted a key. */
  boolean evicted();

  /** The key whose slot the last evicting store took. */
  long evictedKey();

  /** How many more keys the last store evicted. */
  default int freed() {
    return 0;
  }

  /** Whether storing this key takes a cell in an index. */
  default boolean needsCell(long key) {
    return true;
  }

  /** The next request falls in the window of this number, as on {@code req_window}. */
  default void enterWindow(int number) {}
}
