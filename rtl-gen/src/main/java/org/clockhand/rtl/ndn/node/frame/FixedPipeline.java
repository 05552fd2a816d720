package org.clockhand.rtl.ndn.node.frame;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * A pipeline that never stalls, and adds up words for Internet checksums. It keeps track of the
 * cycle in which each value is there, and delays those that are early.
 */
public record FixedPipeline(Component in) {
  /** So many terms are added in one cycle. */
  private static final int TERMS = 4;

  /** The sum of all words of the longest frame fits. */
  private static final int TOTAL_BITS = 32;

  /** A value that is there so many cycles after the pipeline's inputs. */
  public record Timed(Signal value, int cycle) {
    public Timed map(UnaryOperator<Signal> function) {
      return new Timed(function.apply(value), cycle);
    }
  }

  /** The 16-bit words of these numbers, as inputs. */
  public static List<Timed> words(Signal... numbers) {
    return split(concat(numbers), Short.SIZE).stream().map(word -> new Timed(word, 0)).toList();
  }

  /** The sum in 16 bits, with each carry added back in. */
  public static Signal fold(Signal total) {
    List<Signal> halves = split(total.zeroExtend(TOTAL_BITS), Short.SIZE);
    Signal once = add(halves);
    return once.low(Short.SIZE).add(once.high(1).zeroExtend(Short.SIZE));
  }

  public Timed folded(String name, Timed total) {
    return register(name, total.map(FixedPipeline::fold));
  }

  public Timed register(String name, Timed value) {
    int cycle = value.cycle() + 1;
    return new Timed(in.delay(name, value.value()).comment("In stage " + cycle + "."), cycle);
  }

  public Signal at(int cycle, String name, Timed value) {
    Timed later = value;
    while (later.cycle() < cycle) {
      later = register(name + "_" + (later.cycle() + 1), later);
    }
    return later.value();
  }

  /** The same for an input that is a pulse, which a reset clears. */
  public Signal pulseAt(int cycle, String name, Signal pulse) {
    Reg line = in.reg(name + "_line", cycle, 0).comment("Bit n is that pulse, n + 1 cycles later.");
    line.next(concat(line, pulse).low(cycle));
    return line.high(1);
  }

  public Timed sum(String name, Timed... terms) {
    return sum(name, List.of(terms));
  }

  public Timed sum(String name, List<Timed> terms) {
    int cycle = terms.stream().mapToInt(Timed::cycle).max().orElseThrow();
    List<Signal> level = new ArrayList<>();
    terms.forEach(term -> level.add(at(cycle, name + "_term_" + level.size(), term)));
    return reduce(name, level, cycle);
  }

  /** The sum of a frame's beats, which is there in the cycle for its last. */
  public Timed ofFrame(String name, Timed lanes, Signal valid, Signal ends) {
    List<Signal> words = split(Protocols.swapped(lanes.value()), Short.SIZE);
    Timed beat = reduce(name + "_beat", words, lanes.cycle());
    Signal counts = pulseAt(beat.cycle(), name + "_valid", valid);
    Signal isOver = pulseAt(beat.cycle(), name + "_ends", valid.and(ends));
    Reg isOpen = in.reg(name + "_is_open", 1, 0).comment("More beats of the frame follow.");
    Reg total = in.reg(name, TOTAL_BITS).comment("The sum of its beats so far.");
    in.when(
        counts,
        () -> {
          isOpen.next(isOver.not());
          total.next(total.gate(isOpen).add(beat.value().zeroExtend(TOTAL_BITS)));
        });
    return new Timed(total, beat.cycle() + 1);
  }

  private Timed reduce(String name, List<Signal> terms, int cycle) {
    if (terms.size() <= TERMS) {
      return register(name, new Timed(add(terms), cycle));
    }
    List<Signal> parts = new ArrayList<>();
    for (int from = 0; from < terms.size(); from += TERMS) {
      Signal part = add(terms.subList(from, Math.min(terms.size(), from + TERMS)));
      String called = "%s_%d_part_%d".formatted(name, cycle + 1, parts.size());
      parts.add(register(called, new Timed(part, cycle)).value());
    }
    return reduce(name, parts, cycle + 1);
  }

  private static Signal add(List<Signal> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    Signal low = add(terms.subList(0, terms.size() / 2));
    Signal high = add(terms.subList(terms.size() / 2, terms.size()));
    int bits = Math.min(TOTAL_BITS, Math.max(low.width(), high.width()) + 1);
    return low.zeroExtend(bits).add(high.zeroExtend(bits));
  }
}
