package org.clockhand.studies.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.RandomRun;

/**
 * Co-simulates random engines on random stimuli. Arguments: the cycles to run, a seed, and the
 * policies if not all.
 */
public final class Soak {
  /** Enough that a compile takes less time than the runs that use it. */
  private static final long CYCLES_PER_ENGINE = 30_000_000;

  private static final long REQUESTS_PER_RUN = 500_000;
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
    while (soak.cycles < target) {
      EngineSpec spec = draw(kinds.get(engines++ % kinds.size()), random);
      soak.run(spec, Math.min(target, soak.cycles + CYCLES_PER_ENGINE), random.split());
    }
    var table = new ReportTable("Cycles with no mismatch", "Engines", "Runs", "Requests", "Resets");
    table.row(soak.cycles, engines, soak.runs, soak.requests, soak.resets);
    System.out.print("\n" + table.markdown());
  }

  private void run(EngineSpec spec, long untilCycle, SplittableRandom seeds) {
    while (cycles < untilCycle) {
      RandomRun run = RandomRun.draw(spec, seeds.nextLong());
      Counts counts =
          run.cosim()
              .strict()
              .reproduceWith(List.of("./clockhand"), List.of())
              .run(run.requests(requestsPerRun(spec)))
              .assertPassed()
              .counts();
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

  /** RXI spends a cycle per entry on a request, and must still fill its cache. */
  private static long requestsPerRun(EngineSpec spec) {
    return spec.windowBits() == 0
        ? REQUESTS_PER_RUN
        : Math.max(4L * spec.entries(), 10 * REQUESTS_PER_RUN / (spec.entries() + 12));
  }

  /** Options that are each in range may still not go together, so it draws until they do. */
  static EngineSpec draw(PolicyKind kind, SplittableRandom random) {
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
      try {
        EngineSpec spec =
            EngineSpec.of(policy.toString(), entries)
                .withKeyBits(random.nextInt(leastKeyBits, EngineSpec.MAX_KEY_BITS + 1))
                .withSeed(random.nextInt());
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
