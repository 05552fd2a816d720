package org.clockhand.model.timing.directory;

import org.clockhand.model.timing.core.TimedAnswer;
import org.clockhand.model.timing.directory.IndexChange.Move;

/** Turns a core's answers into changes of the index. */
public final class IndexChanges {
  /** The cell of the key at each id, after all the answers so far. */
  private final int[] cellAt;

  public IndexChanges(int entries) {
    cellAt = new int[2 * entries];
  }

  /** The change that an answer makes, where a newcomer would get this cell. */
  public IndexChange of(TimedAnswer answer, int newcomerCell) {
    int entry = 2 * answer.position;
    int ghost = 2 * answer.ghostPosition + 1;
    int hole = answer.moves ? 2 * answer.moveTo : entry;
    int ghostHole = answer.ghostMoves ? 2 * answer.ghostMoveTo + 1 : ghost;
    int victimTo = answer.ghostKeeps ? ghost : answer.evicts ? IndexChange.NONE : entry;
    var change =
        new IndexChange(
            answer.delay,
            answer.isLast(),
            move(answer.evicts || answer.moves, hole, victimTo),
            move(answer.moves, entry, hole),
            move(answer.ghostDrops, ghostHole, IndexChange.NONE),
            move(answer.ghostMoves, ghost, ghostHole),
            answer.admits ? entry : IndexChange.NONE);
    land(change.victim());
    land(change.edge());
    land(change.ghostEdge());
    if (answer.admits) {
      cellAt[entry] = newcomerCell;
    }
    return change;
  }

  private Move move(boolean happens, int from, int to) {
    return happens ? new Move(from, to, cellAt[from]) : Move.ABSENT;
  }

  private void land(Move move) {
    if (move.to() != IndexChange.NONE) {
      cellAt[move.to()] = move.cell();
    }
  }
}
