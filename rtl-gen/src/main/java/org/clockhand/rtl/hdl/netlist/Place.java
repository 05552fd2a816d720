package org.clockhand.rtl.hdl.netlist;

/**
 * Where something stands in its module's source.
 *
 * @param section an index into {@link Definition#sections}
 * @param order grows with each statement
 * @param note the comment that was written above it, or nothing
 */
public record Place(int section, int order, String note) {
  /** For logic that has no source. */
  public static final Place NOWHERE = new Place(0, 0, "");

  public Place withNote(String text) {
    return new Place(section, order, text);
  }
}
