package org.clockhand.model.timing.directory;

import org.clockhand.model.timing.core.Answer;
import org.clockhand.model.timing.directory.Change.Move;

/** Turns a core's answers into changes of the index. */
public final class Changes {
  /** The cell of the key at each id, after all the answers so far. */
  private final int[] cellAt;

  public Changes(int entries) {
    cellAt = new int[2 * entries];
  }

  /** The change that an answer makes, where a newcomer would get this cell. */
  public Change of(Answer answer, int newcomerCell) {
    int entry = 2 * answer.position;
    int ghost = 2 * answer.ghostPosition + 1;
    int hole = answer.moves ? 2 * answer.moveTo : entry;
    int ghostHole = answer.ghostMoves ? 2 * answer.ghostMoveTo + 1 : ghost;
    int victimTo = answer.ghostKeeps ? ghost : answer.evicts ? Change.NONE : entry;
    var change =
        new Change(
            answer.delay,
            answer.isLast(),
            move(answer.evicts || answer.moves, hole, victimTo),
            move(answer.moves, entry, hole),
            move(answer.ghostDrops, ghostHole, Change.NONE),
            move(answer.ghostMoves, ghost, ghostHole),
            answer.admits ? entry : Change.NONE);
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
    if (move.to() != Change.NONE) {
      cellAt[move.to()] = move.cell();
    }
  }
}
