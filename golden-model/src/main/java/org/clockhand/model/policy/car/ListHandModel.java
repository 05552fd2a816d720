package org.clockhand.model.policy.car;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.HandPorts.ListOp;
import org.clockhand.model.timing.core.Words;
import org.clockhand.model.timing.part.Draws;
import org.clockhand.model.timing.part.Exchange;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PortValues;

/** Compact CAR's hand unit. Each request of the source draws an operation, or a run of uses. */
final class ListHandModel implements PartModel {
  private static final int CYCLES_PER_WORD = 2;

  /** Long enough for a sweep to cross words. */
  private static final int LONGEST_RUN = 3 * Sizes.WORD;

  private final boolean[] referenced;
  private final Draws draws;
  private int written;
  private long handMoves;

  ListHandModel(EngineSpec spec) {
    referenced = new boolean[spec.entries()];
    draws = new Draws(spec.seed());
  }

  @Override
  public Pace pace() {
    return Pace.PIPELINED;
  }

  @Override
  public Served serve(Op op, long key) {
    SplittableRandom random = draws.after(key);
    List<Exchange> exchanges = new ArrayList<>();
    if (written < referenced.length) {
      exchanges.add(write(written++, false));
    }
    int last = random.nextBoolean() ? written - 1 : random.nextInt(written);
    int position = random.nextInt(last + 1);
    switch (ListOp.values()[random.nextInt(4)]) {
      case USE -> {
        int run = random.nextInt(16) == 0 ? random.nextInt(LONGEST_RUN) : 0;
        IntStream.rangeClosed(position, Math.min(last, position + run))
            .forEach(at -> exchanges.add(write(at, true)));
      }
      case CLEAR -> exchanges.add(write(position, false));
      case TEST ->
          exchanges.add(
              new Exchange(request(ListOp.TEST, position))
                  .answeredAfter(1, new PortValues().with("rsp_referenced", referenced[position])));
      case SWEEP -> exchanges.add(sweep(position, last));
    }
    return new Served(false, false, exchanges);
  }

  private Exchange write(int position, boolean value) {
    referenced[position] = value;
    return new Exchange(request(value ? ListOp.USE : ListOp.CLEAR, position));
  }

  private Exchange sweep(int start, int last) {
    int hand = start;
    int passed = 0;
    for (; referenced[hand]; passed++) {
      referenced[hand] = false;
      hand = hand == last ? 0 : hand + 1;
    }
    handMoves += passed;
    int words = 1 + Words.entered(start, passed + 1, last + 1);
    return new Exchange(request(ListOp.SWEEP, start).with("req_last", last))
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
