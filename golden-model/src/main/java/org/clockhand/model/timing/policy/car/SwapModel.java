package org.clockhand.model.timing.policy.car;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.clockhand.model.policy.car.ClockList;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.SwapPorts.SwapOp;
import org.clockhand.model.timing.part.KeyedRandom;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.Transaction;

/** The swap unit, as two of the model's lists. Each request of the source draws one operation. */
final class SwapModel implements PartModel {
  private final int capacity;
  private final ClockList first;
  private final ClockList second;
  private final IntArrayList unusedItems = new IntArrayList();
  private final KeyedRandom draws;

  SwapModel(EngineSpec spec) {
    capacity = spec.entries();
    int[] indices = new int[capacity];
    first = new ClockList(indices, false);
    second = new ClockList(indices, true);
    IntStream.range(0, capacity).forEach(unusedItems::add);
    draws = new KeyedRandom(spec.seed());
  }

  @Override
  public Pace pace() {
    return Pace.PASSES_THROUGH;
  }

  @Override
  public PortValues status() {
    return new PortValues()
        .with("first_size", first.size())
        .with("second_size", second.size())
        .with("first_hand", first.position(first.hand()))
        .with("second_hand", second.position(second.hand()))
        .with("second_edge", (second.size() - 1) & Sizes.mask(Sizes.addressBits(capacity)));
  }

  @Override
  public Served serve(Op op, long key) {
    SplittableRandom random = draws.after(key);
    ClockList from = random.nextBoolean() ? first : second;
    ClockList to = random.nextBoolean() ? first : second;
    boolean full = unusedItems.isEmpty();
    SwapOp drawn = from.size() == 0 ? SwapOp.NONE : SwapOp.values()[random.nextInt(4)];
    SwapOp swap = drawn == SwapOp.POINT_HAND && from == first ? SwapOp.NONE : drawn;
    int index = swap == SwapOp.UNDER_HAND ? from.hand() : random.nextInt(Math.max(1, from.size()));
    PortValues request = new PortValues().with("req_op", swap.ordinal());
    PortValues answer = new PortValues().with("rsp_moves", false);
    if (swap == SwapOp.AT_POSITION) {
      request.with("req_position", from.position(index));
    }

    boolean appends = swap == SwapOp.NONE && !full;
    if (swap == SwapOp.POINT_HAND) {
      request.with("req_hand", index);
      while (second.hand() != index) {
        second.rotate();
      }
    } else if (swap != SwapOp.NONE) {
      request.with("req_from_second", from.isSecond());
      take(from, index, swap == SwapOp.UNDER_HAND, answer);
      appends = random.nextInt(3) > 0;
      to = full ? to : from;
    }
    request.with("req_appends", appends);
    if (appends) {
      request.with("req_to_second", to.isSecond());
      answer.with("rsp_position", to.position(to.size()));
      to.append(unusedItems.popInt());
    }
    return new Served(
        false, false, List.of(new Transaction(request).answeredAfter(0, answer).showing(status())));
  }

  private void take(ClockList from, int index, boolean underHand, PortValues answer) {
    int edge = from.size() - 1;
    answer.with("rsp_position", from.position(edge)).with("rsp_moves", index != edge);
    if (index != edge) {
      answer.with("rsp_move_to", from.position(index));
    }
    unusedItems.push(from.itemAt(index));
    if (underHand) {
      from.take();
    } else {
      from.remove(from.itemAt(index));
    }
  }
}
