package org.clockhand.model.timing.core;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.hash.GhostHash;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.Transaction;

/** A core under a table of names, which learns every position from the core's answers. */
public final class CoreModel implements PartModel {
  private final SlotPolicy policy;
  private final CoreTiming core;
  private final CoreShape shape;
  private final Optional<GhostHash> hash;
  private final Names entries;
  private final Names ghosts;

  public CoreModel(CoreTiming core, CoreShape shape) {
    policy = core.policy;
    this.core = core;
    this.shape = shape;
    hash = shape.ghostHash().map(GhostHash::new);
    entries = new Names(shape.entries());
    ghosts = new Names(shape.keys() - shape.entries());
  }

  @Override
  public Served serve(Op op, long key) {
    if (!entries.positions.containsKey(key)) {
      return op.stores() ? admit(key) : new Served(false, false, List.of());
    }
    PortValues request = new PortValues().with("req_position", entries.positions.get(key));
    Transaction transaction = new Transaction(request);
    if (op == Op.REMOVE) {
      request.with("req_op", CoreOp.REMOVE.ordinal());
      transaction.busyFor(core.remove(key, answer -> carryOut(answer, key, transaction)));
    } else if (op.touches()) {
      request.with("req_op", CoreOp.USE.ordinal());
      transaction.busyFor(core.use(policy.slotOf(key)));
    } else {
      return new Served(true, false, List.of());
    }
    return new Served(true, false, List.of(transaction));
  }

  private Served admit(long key) {
    PortValues request = new PortValues().with("req_op", CoreOp.ADMIT.ordinal());
    if (shape.ghostKeys()) {
      request.with("req_ghost", ghosts.positions.containsKey(key));
    }
    if (ghosts.positions.containsKey(key)) {
      request.with("req_position", ghosts.positions.get(key));
    }
    hash.ifPresent(function -> request.with("req_hash", function.of(key)));

    long ghostHitsBefore = policy.ghostHits();
    Transaction transaction = new Transaction(request);
    if (!ghosts.positions.containsKey(key)) {
      transaction.begunAfter(core.newcomerGap());
    }
    transaction.busyFor(core.admit(key, answer -> carryOut(answer, key, transaction)));
    boolean ghostHit = policy.ghostHits() != ghostHitsBefore;
    if (hash.isPresent() && policy.evicted()) {
      transaction.followedUp(
          new PortValues().with("victim_hash", hash.get().of(policy.evictedKey())),
          new PortValues().with("ghost_hit", ghostHit),
          core.overlap());
    }
    return new Served(false, ghostHit, List.of(transaction));
  }

  private void carryOut(TimedAnswer answer, long newcomer, Transaction transaction) {
    transaction.answeredAfter(answer.delay, valuesOf(answer));
    if (answer.moves) {
      entries.swap(answer.position, answer.moveTo);
    }
    if (answer.ghostMoves) {
      ghosts.swap(answer.ghostPosition, answer.ghostMoveTo);
    }
    if (answer.ghostDrops) {
      ghosts.take(answer.ghostPosition);
    }
    if (answer.evicts) {
      long victim = entries.take(answer.position);
      if (answer.ghostKeeps) {
        ghosts.put(answer.ghostPosition, victim);
      }
    }
    if (answer.admits) {
      entries.put(answer.position, newcomer);
    }
  }

  /** A position that no flag speaks of means nothing. */
  private PortValues valuesOf(TimedAnswer answer) {
    PortValues values =
        new PortValues().with("rsp_evicts", answer.evicts).with("rsp_admits", answer.admits);
    if (shape.moves()) {
      values.with("rsp_moves", answer.moves).with("rsp_ghost_moves", answer.ghostMoves);
    }
    if (shape.ghostKeys()) {
      values.with("rsp_ghost_drops", answer.ghostDrops).with("rsp_ghost_keeps", answer.ghostKeeps);
    }
    if (answer.isLast() || answer.moves) {
      values.with("rsp_position", answer.position);
    }
    if (answer.moves) {
      values.with("rsp_move_to", answer.moveTo);
    }
    if (answer.ghostDrops || answer.ghostKeeps) {
      values.with("rsp_ghost_position", answer.ghostPosition);
    }
    if (answer.ghostMoves) {
      values.with("rsp_ghost_move_to", answer.ghostMoveTo);
    }
    return values;
  }

  @Override
  public boolean buffersRequests() {
    return hash.isPresent();
  }

  @Override
  public int clearCycles() {
    return core.clearCycles();
  }

  @Override
  public long handMoves() {
    return policy.handMoves();
  }

  /** Keys by position, and back. */
  private static final class Names {
    final Long2IntOpenHashMap positions = new Long2IntOpenHashMap();
    private final long[] keys;

    Names(int capacity) {
      keys = new long[capacity];
    }

    void put(int position, long key) {
      keys[position] = key;
      positions.put(key, position);
    }

    long take(int position) {
      positions.remove(keys[position]);
      return keys[position];
    }

    void swap(int one, int other) {
      long key = keys[one];
      put(one, keys[other]);
      put(other, key);
    }
  }
}
