package org.clockhand.rtl.hdl;

/** What a RAM returns when one address is read and written in the same cycle. */
public enum ReadDuringWrite {
  /** Anything, in every bit of the word. Costs no logic. */
  UNDEFINED,
  /** The word before the write. Costs a write buffer and a bypass. */
  OLD_DATA,
  /** The word after the write. Costs a bypass, and with a bit mask also a write buffer. */
  NEW_DATA
}
