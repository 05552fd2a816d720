package org.clockhand.model.timing.policy.car;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.HandPorts.ListOp;
import org.clockhand.model.timing.core.HandPath;
import org.clockhand.model.timing.part.KeyedRandom;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.Transaction;

/** Compact CAR's hand unit. Each request of the source draws an operation, or a run of uses. */
final class ListHandModel implements PartModel {
  private static final int CYCLES_PER_WORD = 2;

  /** Long enough for a sweep to cross words. */
  private static final int LONGEST_RUN = 3 * Sizes.WORD;

  private final boolean[] referenced;
  private final KeyedRandom draws;
  private final OptionalInt maxMoves;
  private int written;
  private long handMoves;

  ListHandModel(EngineSpec spec) {
    referenced = new boolean[spec.entries()];
    maxMoves = spec.policy().maxMoves();
    draws = new KeyedRandom(spec.seed());
  }

  @Override
  public Pace pace() {
    return Pace.PIPELINED;
  }

  @Override
  public Served serve(Op op, long key) {
    SplittableRandom random = draws.after(key);
    List<Transaction> transactions = new ArrayList<>();
    if (written < referenced.length) {
      // The bit that it had is undefined.
      transactions.add(
          new Transaction(request(ListOp.CLEAR, written++)).answeredAfter(1, new PortValues()));
    }
    int last = random.nextBoolean() ? written - 1 : random.nextInt(written);
    int position = random.nextInt(last + 1);
    switch (ListOp.values()[random.nextInt(4)]) {
      case USE -> {
        int run = random.nextInt(16) == 0 ? random.nextInt(LONGEST_RUN) : 0;
        IntStream.rangeClosed(position, Math.min(last, position + run))
            .forEach(at -> transactions.add(use(at)));
      }
      case CLEAR -> {
        transactions.add(test(ListOp.CLEAR, position));
        referenced[position] = false;
      }
      case TEST -> transactions.add(test(ListOp.TEST, position));
      case SWEEP -> transactions.add(sweep(position, last, random));
    }
    return new Served(false, false, transactions);
  }

  private Transaction use(int position) {
    referenced[position] = true;
    return new Transaction(request(ListOp.USE, position));
  }

  private Transaction test(ListOp op, int position) {
    return new Transaction(request(op, position))
        .answeredAfter(1, new PortValues().with("rsp_referenced", referenced[position]));
  }

  private Transaction sweep(int start, int last, SplittableRandom random) {
    PortValues request = request(ListOp.SWEEP, start).with("req_last", last);
    int limit = referenced.length;
    if (maxMoves.isPresent()) {
      limit = random.nextInt(Math.min(limit, maxMoves.getAsInt()) + 1);
      request.with("req_limit", limit);
    }
    int hand = start;
    int passed = 0;
    for (; referenced[hand] && passed < limit; passed++) {
      referenced[hand] = false;
      hand = hand == last ? 0 : hand + 1;
    }
    referenced[hand] = false;
    handMoves += passed;
    int words = 1 + HandPath.wordsEntered(start, passed + 1, last + 1);
    return new Transaction(request)
        .answeredAfter(CYCLES_PER_WORD * words, new PortValues().with("rsp_position", hand));
  }

  private static PortValues request(ListOp op, int position) {
    return new PortValues().with("req_op", op.ordinal()).with("req_position", position);
  }

  @Override
  public long handMoves() {
    return handMoves;
  }
}
