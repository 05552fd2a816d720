package org.clockhand.testbench.compare;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.testbench.synth.Parallel;

/** Sizes engines to an amount of RAM. */
public final class Budget {
  private Budget() {}

  /**
   * Each engine at the most entries that fit in {@code bits}, but no more than the source has keys.
   * One that fits at no size is left out.
   */
  public static List<EngineSpec> largest(List<EngineSpec> engines, long bits, Source source) {
    // With its key off the chip, an entry may cost no RAM at all.
    boolean keysOnChip = engines.stream().allMatch(engine -> engine.index() == Index.RAM);
    long affordable = keysOnChip ? bits / EngineSpec.MIN_KEY_BITS : Long.MAX_VALUE;
    int most = distinctKeys(source, Math.min(EngineSpec.MAX_ENTRIES, affordable));
    int threads = Runtime.getRuntime().availableProcessors();
    return Parallel.map(engines, threads, engine -> largest(engine, bits, most)).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<EngineSpec> largest(EngineSpec engine, long bits, int most) {
    int fitting = 0;
    int tooMany = most + 1;
    while (tooMany - fitting > 1) {
      int middle = (fitting + tooMany) >>> 1;
      if (fits(engine.withEntries(middle), bits)) {
        fitting = middle;
      } else {
        tooMany = middle;
      }
    }
    return fitting == 0 ? Optional.empty() : Optional.of(engine.withEntries(fitting));
  }

  private static boolean fits(EngineSpec engine, long bits) {
    try {
      return MemorySplit.of(engine).total() <= bits;
    } catch (InputException e) {
      // Some options allow only so many entries.
      return false;
    }
  }

  private static int distinctKeys(Source source, long enough) {
    var keys = new LongOpenHashSet();
    try (RequestStream stream = source.open()) {
      for (var batch = new RequestBatch(); keys.size() < enough && stream.next(batch); ) {
        for (int i = 0; i < batch.size(); i++) {
          keys.add(batch.key(i));
        }
      }
    }
    return (int) Math.min(keys.size(), enough);
  }
}
