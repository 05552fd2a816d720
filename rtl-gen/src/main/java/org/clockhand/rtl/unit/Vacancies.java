package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.ones;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * Hands out the numbers below a count: the one that came back last, else the lowest that was never
 * used. Those that came back wait on a stack, which is built only if any can.
 */
public final class Vacancies {
  public final Signal any;
  public final Signal next;

  /** Whether {@link #next} has never been handed out. */
  public final Signal isFresh;

  private record Stack(Ram numbers, Reg depth) {}

  private final Component in;
  private final int count;
  private final Reg fresh;
  private final Reg allHandedOut;
  private final Optional<Stack> returned;

  public Vacancies(Component in, String name, int count, boolean takesBack) {
    this.in = in;
    this.count = count;
    fresh =
        in.reg(name + "_fresh", addressBits(count), 0)
            .comment("The lowest that was never handed out.");
    allHandedOut =
        in.reg(name + "_ran_out", 1, 0)
            .comment("Each has been handed out once" + (takesBack ? "." : ", so none is free."));
    returned = takesBack ? Optional.of(stack(name)) : Optional.empty();
    isFresh =
        returned.map(stack -> stack.depth.none().named(name + "_stack_is_empty")).orElse(TRUE);
    any = allHandedOut.and(isFresh).not();
    next = returned.map(stack -> isFresh.mux(fresh, stack.numbers.data())).orElse(fresh);
  }

  private Stack stack(String name) {
    Ram numbers = in.ram(name + "_stack", count, fresh.width(), ReadDuringWrite.NEW_DATA);
    numbers
        .purpose(Storage.ORDER)
        .comment("Those that came back. The RAM's output is the top of the stack.");
    Reg depth =
        in.reg(name + "_depth", addressBits(count + 1L), 0).comment("How many are on the stack.");
    return new Stack(numbers, depth);
  }

  /** In a cycle, {@link #next} is taken or a number is given back, but not both. Call it once. */
  public void drive(Signal takes, Signal gives, Signal given) {
    in.when(
        takes.and(isFresh),
        () -> {
          fresh.next(fresh.add(1));
          allHandedOut.next(fresh.eq(count - 1));
        });
    returned.ifPresent(
        stack -> {
          Reg depth = stack.depth;
          Signal pops = takes.andNot(isFresh);
          Signal above = depth.low(fresh.width());

          stack.numbers.read(gives.or(pops), gives.mux(above, above.sub(1).sub(1)));
          stack.numbers.write(gives, above, given);
          in.when(gives, () -> depth.next(depth.add(1)))
              .elseWhen(pops, () -> depth.next(depth.sub(1)));
        });
  }

  /** For proofs: a bit for each number that has ever been handed out. */
  public Signal handedOut() {
    return ones(count).shiftLeft(fresh).gate(allHandedOut.not()).not();
  }

  /** For proofs: the vacant numbers are just those without a bit in {@code inUse}, each once. */
  public Signal leaves(Signal inUse) {
    List<Signal> holds = new ArrayList<>(List.of(allHandedOut.or(fresh.lt(count))));
    Signal known = inUse;
    if (returned.isPresent()) {
      Stack stack = returned.get();
      holds.add(stack.depth.le(count));
      for (int level = 0; level < count; level++) {
        Signal number = stack.numbers.word(level);
        holds.add(stack.depth.gt(level).implies(number.lt(count).andNot(known.bit(number))));
        holds.add(stack.depth.eq(level + 1).implies(stack.numbers.data().eq(number)));
        known = known.or(oneHot(number, count).gate(stack.depth.gt(level)));
      }
    }
    return allOf(holds).and(known.eq(handedOut()));
  }
}
