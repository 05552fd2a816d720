package org.clockhand.studies.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.RandomRun;
import org.clockhand.testbench.cosim.stimulus.InFlightRequests;

/**
 * Co-simulates random engines on random stimuli. Arguments: the cycles to run, a seed, and the
 * policies if not all. Half of the engines that can have their index behind AXI4 do.
 */
public final class Soak {
  /** Enough that a compile takes less time than the runs that use it. */
  private static final long CYCLES_PER_ENGINE = 30_000_000;

  private static final long REQUESTS_PER_RUN = 500_000;

  /** With the index behind AXI4, a cycle takes longer to simulate, and a request many cycles. */
  private static final long CYCLES_PER_AXI_ENGINE = 10_000_000;

  private static final int REQUESTS_PER_AXI_RUN = 20_000;

  /** The share of one kind of bursts that fail, in the runs in which any do. */
  private static final double MEMORY_ERRORS = 0.002;

  private static final int MOST_ENTRY_BITS = 14;
  private static final int MOST_CHUNK_ENTRY_BITS = 11;
  private static final int WIDE_RANGE = 1 << 16;
  private static final int DRAWS = 100;

  private long cycles;
  private long requests;
  private long resets;
  private int runs;

  private Soak() {}

  public static void main(String[] args) {
    long target = Long.parseLong(args[0]);
    SplittableRandom random = new SplittableRandom(Long.parseLong(args[1]));
    List<PolicyKind> kinds =
        args.length > 2
            ? Arrays.stream(args).skip(2).map(PolicyKind::named).toList()
            : PolicyKind.all().stream().filter(PolicyKind::hardware).toList();
    Soak soak = new Soak();
    int engines = 0;
    int behindAxi = 0;
    while (soak.cycles < target) {
      EngineSpec spec = draw(kinds.get(engines++ % kinds.size()), random);
      behindAxi += spec.index() == Index.AXI ? 1 : 0;
      long share = spec.index() == Index.AXI ? CYCLES_PER_AXI_ENGINE : CYCLES_PER_ENGINE;
      soak.run(spec, Math.min(target, soak.cycles + share), random.split());
    }
    var table =
        new ReportTable(
            "Cycles with no mismatch",
            "Engines",
            "With `--index axi`",
            "Runs",
            "Requests",
            "Resets");
    table.row(soak.cycles, engines, behindAxi, soak.runs, soak.requests, soak.resets);
    System.out.print("\n" + table.markdown());
  }

  private void run(EngineSpec spec, long untilCycle, SplittableRandom seeds) {
    while (cycles < untilCycle) {
      RandomRun run = RandomRun.draw(spec, seeds.nextLong());
      Cosim cosim = run.cosim().strict().reproduceWith(List.of("./clockhand"), List.of());
      // Only a reset ends a failure, and until then no response depends on the index.
      if (spec.index() == Index.AXI && run.resetEvery() > 0 && seeds.nextInt(4) == 0) {
        cosim.memoryErrors(MEMORY_ERRORS);
      }
      Counts counts = cosim.run(requests(run, seeds)).assertPassed().counts();
      cycles += counts.cycles();
      requests += counts.requests();
      resets += counts.resets();
      runs++;
    }
    System.out.printf(
        Locale.ROOT,
        "%,15d  %s, %d-bit keys%s%n",
        cycles,
        CosimResult.title(spec),
        spec.keyBits(),
        spec.removes() ? ", with removal" : "");
  }

  private static Source requests(RandomRun run, SplittableRandom random) {
    EngineSpec spec = run.spec();
    if (spec.index() == Index.RAM) {
      return run.requests(requestsPerRun(spec));
    }
    int count = REQUESTS_PER_AXI_RUN + 4 * spec.entries();
    return random.nextBoolean()
        ? run.requests(count)
        : InFlightRequests.of(spec, count, run.seed());
  }

  /** RXI spends a cycle per entry on a request, and must still fill its cache. */
  private static long requestsPerRun(EngineSpec spec) {
    return spec.windowBits() == 0
        ? REQUESTS_PER_RUN
        : Math.max(4L * spec.entries(), 10 * REQUESTS_PER_RUN / (spec.entries() + 12));
  }

  /** Options that are each in range may still not go together, so it draws until they do. */
  static EngineSpec draw(PolicyKind kind, SplittableRandom random) {
    Index index = kind.hasCore() && random.nextBoolean() ? Index.AXI : Index.RAM;
    for (int attempt = 1; ; attempt++) {
      StringBuilder policy = new StringBuilder(kind.name());
      for (Option option : kind.options()) {
        if (random.nextBoolean()) {
          policy.append(':').append(option.name()).append('=').append(value(option, random));
        }
      }
      int bits =
          random.nextInt(1, (kind.knowsChunks() ? MOST_CHUNK_ENTRY_BITS : MOST_ENTRY_BITS) + 1);
      int entries = random.nextInt(4) == 0 ? 1 << bits : random.nextInt(1 << (bits - 1), 1 << bits);
      int leastKeyBits = Math.max(EngineSpec.MIN_KEY_BITS, bits + 2);
      // Only a narrow key is ever matched by the garbage in a cell that is being written.
      boolean narrow = index == Index.AXI && random.nextInt(3) == 0;
      int mostKeyBits = narrow ? leastKeyBits : EngineSpec.MAX_KEY_BITS;
      try {
        EngineSpec spec =
            EngineSpec.of(policy.toString(), entries)
                .withKeyBits(random.nextInt(leastKeyBits, mostKeyBits + 1))
                .withSeed(random.nextInt())
                .withIndex(index);
        return !kind.knowsChunks() && random.nextBoolean() ? spec.withRemoval() : spec;
      } catch (InputException refused) {
        if (attempt == DRAWS) {
          throw refused;
        }
      }
    }
  }

  private static String value(Option option, SplittableRandom random) {
    if (option instanceof Option.Whole whole) {
      // Of a wide range, only the small values bind on engines of this size.
      long most = whole.max() < WIDE_RANGE ? whole.max() : whole.min() + (1 << random.nextInt(11));
      return Long.toString(random.nextLong(whole.min(), most + 1));
    }
    if (option instanceof Option.Real real) {
      double span = real.max() < WIDE_RANGE ? real.max() - real.min() : 8;
      return Double.toString(real.min() + span * random.nextInt(9) / 8);
    }
    List<String> words = ((Option.Choice) option).words();
    return words.get(random.nextInt(words.size()));
  }
}
