package org.clockhand.model.timing.policy.car;

import java.util.function.Consumer;
import org.clockhand.model.policy.car.CarListLengths;
import org.clockhand.model.policy.car.ClockList;
import org.clockhand.model.policy.car.CompactCar;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.HandPath;
import org.clockhand.model.timing.core.TimedAnswer;
import org.clockhand.model.timing.part.PartModel;

/**
 * Compact CAR has its choices made in advance, and answers each swap in its lists. A ghost that
 * goes is dropped with the first of them, or just before it.
 */
final class CompactCarTiming extends CoreTiming implements CompactCar.Listener {
  /** Answer, read under the hand, and write the bit of the hole. */
  private static final int SWAP_CYCLES = 3;

  /** Take the request, adapt p, and choose between T1 and T2. */
  private static final int GHOST_HIT_CYCLES = 3;

  /** A sweep takes as many for each word, after one to start it. */
  private static final int SWEEP_CYCLES = 2;

  private final CompactCar car;

  private Consumer<TimedAnswer> owner = answer -> {};
  private int delay;

  /** Whether the last swap changes the bit of its hole. If not, a use can have that cycle. */
  private boolean writesHole;

  /** The ghost that goes, until an answer has told of it. */
  private boolean drops;

  private boolean dropsFromB2;
  private boolean ghostsWereFull;
  private int ghostHole;
  private int ghostEdge;

  CompactCarTiming(EngineSpec spec) {
    super(spec);
    car = (CompactCar) policy;
    car.setListener(this);
  }

  @Override
  public PartModel unit(EngineSpec spec) {
    return spec.part() == Part.HAND ? new ListHandModel(spec) : new SwapModel(spec);
  }

  /** One per bit of a list's size, and one to apply the quotient. */
  static int divisionCycles(int entries) {
    return Sizes.addressBits(entries + 1L) + 1;
  }

  @Override
  public int admit(long key, Consumer<TimedAnswer> to) {
    owner = to;
    delay = 0;
    writesHole = false;
    car.store(key);
    return writesHole ? SWAP_CYCLES - 1 : SWAP_CYCLES - 2;
  }

  @Override
  public int remove(long key, Consumer<TimedAnswer> to) {
    owner = to;
    delay = 1;
    car.remove(key);
    return SWAP_CYCLES - 1;
  }

  @Override
  public int newcomerGap() {
    return SWAP_CYCLES;
  }

  @Override
  public void ghostHit(int own, int other) {
    delay =
        GHOST_HIT_CYCLES + (car.divides() && other >= 2 * own ? divisionCycles(car.entries()) : 0);
  }

  @Override
  public void dropping(ClockList bottom, int index) {
    CarListLengths sizes = car.sizes();
    drops = true;
    dropsFromB2 = bottom.isSecond();
    ghostsWereFull = sizes.b1() + sizes.b2() == car.entries();
    ghostHole = bottom.position(index);
    ghostEdge = bottom.position(bottom.size() - 1);
  }

  @Override
  public void sweptT2(int start, int count, int size) {
    delay += 1 + SWEEP_CYCLES * (1 + HandPath.wordsEntered(start, count + 1, size));
  }

  @Override
  public void filling(ClockList top) {
    TimedAnswer answer = withDrop(answer(delay, top.position(top.size())));
    answer.admits = true;
    owner.accept(answer);
  }

  @Override
  public void promoting(ClockList t1) {
    dropApartFrom(t1);
    owner.accept(swapToEdge(t1, t1.hand()));
    delay = SWAP_CYCLES;
  }

  @Override
  public void evicting(ClockList top, ClockList bottom, boolean keepsGhost) {
    writesHole = car.isReferenced(top, top.hand()) || car.isReferenced(top, top.size() - 1);
    dropApartFrom(top);
    TimedAnswer answer = swapToEdge(top, top.hand());
    answer.evicts = true;
    answer.admits = true;
    answer.ghostKeeps = keepsGhost;
    if (keepsGhost) {
      answer.ghostPosition = bottom.position(bottom.size());
    }
    owner.accept(answer);
  }

  @Override
  public void removing(ClockList top, int index) {
    TimedAnswer answer = swapToEdge(top, index);
    answer.evicts = true;
    owner.accept(answer);
  }

  /** One answer has one ghost position, and the edges of two lists meet only in a full array. */
  private void dropApartFrom(ClockList top) {
    if (drops && dropsFromB2 != top.isSecond() && !ghostsWereFull) {
      owner.accept(withDrop(answer(delay, 0)));
      delay = 1;
    }
  }

  private TimedAnswer swapToEdge(ClockList top, int index) {
    TimedAnswer answer = answer(delay, top.position(top.size() - 1));
    answer.moveTo = top.position(index);
    answer.moves = answer.moveTo != answer.position;
    return withDrop(answer);
  }

  private TimedAnswer withDrop(TimedAnswer answer) {
    answer.ghostDrops = drops;
    answer.ghostMoves = drops && ghostHole != ghostEdge;
    answer.ghostPosition = ghostEdge;
    answer.ghostMoveTo = ghostHole;
    drops = false;
    return answer;
  }
}
