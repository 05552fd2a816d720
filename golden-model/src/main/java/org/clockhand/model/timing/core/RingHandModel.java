package org.clockhand.model.timing.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.Transaction;

/**
 * A hand on a ring, under an owner that does the rest of its core's work: it hands out the free
 * positions, and keeps the ghosts.
 */
public final class RingHandModel implements PartModel {
  /** What a hand among hot and cold entries shows of the request that was served last. */
  public interface HotAndCold {
    default PortValues replies() {
      return new PortValues();
    }

    default PortValues status() {
      return new PortValues();
    }
  }

  private final SlotPolicy policy;
  private final CoreTiming core;
  private final Optional<HotAndCold> colours;
  private int positionsUsed;

  public RingHandModel(CoreTiming core, Optional<HotAndCold> colours) {
    policy = core.policy;
    this.core = core;
    this.colours = colours;
  }

  @Override
  public Served serve(Op op, long key) {
    int slot = policy.slotOf(key);
    long ghostHitsBefore = policy.ghostHits();
    List<Transaction> transactions = new ArrayList<>();
    if (slot == SlotPolicy.ABSENT) {
      if (op.stores()) {
        transactions.add(admit(key));
      }
    } else if (op == Op.REMOVE) {
      policy.remove(key);
    } else if (op.touches()) {
      transactions.add(request(RingOp.USE, slot).busyFor(core.use(slot)));
    }
    transactions.forEach(transaction -> transaction.showing(status()));
    return new Served(
        slot != SlotPolicy.ABSENT, policy.ghostHits() != ghostHitsBefore, transactions);
  }

  private Transaction admit(long key) {
    long ghostHitsBefore = policy.ghostHits();
    Transaction seek = new Transaction(new PortValues().with("req_op", RingOp.SEEK.ordinal()));
    int busy =
        core.admit(
            key,
            answer ->
                seek.answeredAfter(
                    answer.delay, new PortValues().with("rsp_position", answer.position)));
    if (!policy.evicted()) {
      boolean isFresh = policy.storedSlot() == positionsUsed;
      positionsUsed += isFresh ? 1 : 0;
      return request(
              isFresh && colours.isPresent() ? RingOp.FILL : RingOp.CLEAR, policy.storedSlot())
          .busyFor(busy);
    }
    PortValues verdict = new PortValues().with("ghost_hit", policy.ghostHits() != ghostHitsBefore);
    colours.ifPresent(hand -> seek.followedUp(verdict, hand.replies(), core.overlap()));
    return seek.busyFor(busy);
  }

  private static Transaction request(RingOp op, int position) {
    return new Transaction(
        new PortValues().with("req_op", op.ordinal()).with("req_position", position));
  }

  @Override
  public PortValues status() {
    return colours.map(HotAndCold::status).orElseGet(PortValues::new);
  }

  @Override
  public long handMoves() {
    return policy.handMoves();
  }
}
