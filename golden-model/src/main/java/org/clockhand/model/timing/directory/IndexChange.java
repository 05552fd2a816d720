package org.clockhand.model.timing.directory;

/**
 * What one answer of a core does to the index. An id is a position, with one more bit at the bottom
 * that is set for a ghost.
 *
 * @param victim the entry that is evicted or spared
 * @param edge the entry that fills its hole
 * @param dropped the ghost that is forgotten
 * @param ghostEdge the ghost that fills that hole
 * @param entersAt the newcomer's id, if it enters
 */
public record IndexChange(
    int delay, boolean isLast, Move victim, Move edge, Move dropped, Move ghostEdge, int entersAt) {
  static final int NONE = IndexCells.NONE;

  /** A key leaves an id. Its cell is pointed at another, or freed if that is {@link #NONE}. */
  record Move(int from, int to, int cell) {
    static final Move ABSENT = new Move(NONE, NONE, NONE);

    boolean happens() {
      return from != NONE;
    }
  }

  public static final IndexChange NOTHING =
      new IndexChange(0, false, Move.ABSENT, Move.ABSENT, Move.ABSENT, Move.ABSENT, NONE);

  /** Whether it is an answer at all. */
  boolean happens() {
    return isLast || victim.happens() || dropped.happens();
  }

  boolean vacates(int id) {
    return id == victim.from || id == edge.from || id == dropped.from || id == ghostEdge.from;
  }
}
