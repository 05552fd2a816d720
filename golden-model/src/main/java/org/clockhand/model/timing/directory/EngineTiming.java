package org.clockhand.model.timing.directory;

import java.util.function.Consumer;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.core.Answer;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.HasCore;

/**
 * A directory under a core. A request that changes nothing takes one cycle at the head. A store or
 * a removal waits for the core's answers, and carries each out in a fixed number of steps.
 */
public final class EngineTiming extends IndexedFrame {
  private final EngineSpec spec;
  private final CoreShape shape;
  private final int buckets;

  /** The cycles of one answer, one for each write that it may need. */
  private final int steps;

  /** The cell of the entry, and of the ghost, at each position. */
  private final int[] entryCells;

  private final int[] ghostCells;
  private final Consumer<Answer> owner = this::carryOut;

  private SlotPolicy policy;
  private CoreTiming core;
  private boolean empty = true;
  private long handMovesBeforeReset;

  private int newcomerCell;
  private int answers;

  /** From the start of the request until its latest answer is taken. */
  private int untilAnswer;

  public EngineTiming(EngineSpec spec) {
    this(spec, CoreShape.of(spec), IndexShape.of(CoreShape.of(spec).keys(), spec.seed()));
  }

  private EngineTiming(EngineSpec spec, CoreShape shape, IndexShape index) {
    super(index, 0);
    this.spec = spec;
    this.shape = shape;
    buckets = index.buckets();
    steps = shape.moves() ? 5 : shape.ghostKeys() ? 3 : 2;
    entryCells = new int[shape.entries()];
    ghostCells = new int[shape.keys() - shape.entries()];
    policy = (SlotPolicy) Policies.create(spec.policy(), spec.entries(), spec.seed());
    core = ((HasCore) policy).timing(spec);
  }

  @Override
  protected void decide(LookUpPipeline.Request request) {
    int slot = policy.slotOf(request.key);
    if (slot == SlotPolicy.ABSENT) {
      newcomerCell = request.op.stores() ? cells.freeCell(request.home) : -1;
      if (newcomerCell < 0) {
        begin(false, 0, 1);
      } else {
        store(request);
      }
    } else if (request.op == Op.REMOVE) {
      answers = 0;
      beginAnswers(true, core.remove(request.key, owner)).rspSlot = slot;
    } else {
      busyLeft = request.op.touches() ? core.use(slot) : 0;
      begin(true, 0, 1).rspSlot = slot;
    }
  }

  private void store(LookUpPipeline.Request request) {
    long ghostHitsBefore = policy.ghostHits();
    empty = false;
    answers = 0;
    cells.put(newcomerCell, request.home);
    int coreBusy = core.admit(request.key, owner);
    // The victim's hash follows a cycle after the answer.
    boolean sendsHash = shape.ghostHash().isPresent() && policy.evicted();
    Pins response = beginAnswers(false, coreBusy + (sendsHash ? 1 : 0));
    stored(response, policy.storedSlot(), policy.evicted(), policy.evictedKey());
    response.rspGhost = policy.ghostHits() != ghostHitsBefore;
  }

  private Pins beginAnswers(boolean hit, int coreBusy) {
    busyLeft = Math.max(0, 1 + coreBusy - steps);
    return begin(hit, untilAnswer, steps);
  }

  private void carryOut(Answer answer) {
    untilAnswer = answers++ == 0 ? answer.delay : untilAnswer + Math.max(answer.delay, steps);
    if (answer.moves) {
      swap(entryCells, answer.position, answer.moveTo);
    }
    if (answer.ghostMoves) {
      swap(ghostCells, answer.ghostPosition, answer.ghostMoveTo);
    }
    // Only the write of the very last step meets the next read of the tables.
    if (answer.ghostDrops) {
      free(ghostCells[answer.ghostPosition], answer.isLast());
    }
    if (answer.ghostKeeps) {
      ghostCells[answer.ghostPosition] = entryCells[answer.position];
      written(entryCells[answer.position], false);
    } else if (answer.evicts) {
      free(entryCells[answer.position], !shape.ghostKeys());
    }
    if (answer.admits) {
      entryCells[answer.position] = newcomerCell;
      written(newcomerCell, false);
    }
  }

  private void swap(int[] cellAt, int one, int other) {
    int cell = cellAt[one];
    cellAt[one] = cellAt[other];
    cellAt[other] = cell;
    written(cellAt[one], false);
    written(cell, false);
  }

  private void free(int cell, boolean whileAdvancing) {
    cells.free(cell);
    written(cell, whileAdvancing);
  }

  private void written(int cell, boolean whileAdvancing) {
    pipeline.bucketWritten(cells.bucketOf(cell), whileAdvancing);
  }

  @Override
  protected int clear() {
    if (!empty) {
      handMovesBeforeReset += policy.handMoves();
      policy = (SlotPolicy) Policies.create(spec.policy(), spec.entries(), spec.seed());
      core = ((HasCore) policy).timing(spec);
      cells.clear();
      empty = true;
    }
    return Math.max(buckets, core.clearCycles() + 1);
  }

  @Override
  public long handMoves() {
    return handMovesBeforeReset + policy.handMoves();
  }
}
