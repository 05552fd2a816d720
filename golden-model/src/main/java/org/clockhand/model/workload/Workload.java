package org.clockhand.model.workload;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.Options;
import org.jspecify.annotations.Nullable;

/** A checked workload text: one phase such as {@code zipf:alpha=0.8}, or several joined by +. */
public final class Workload {
  /** What runs when the user names no source. */
  public static final String BUILT_IN = "zipf:alpha=1.0:items=300000:requests=200000:seed=1";

  /** Keeps phases that have the same seed from repeating each other. Any odd number would do. */
  private static final long SEED_STEP = 0xd1b54a32d192ed03L;

  private record Part(Options options, KeyPattern pattern) {
    long offsetOr(long byDefault) {
      return options.has("offset")
          ? ChunkLayout.of(options).key(options.whole("offset"), 0)
          : byDefault;
    }

    /** The key after its last, if it starts at {@code offset}. */
    long end(long offset) {
      return offset + (pattern.span() == 0 ? options.whole("requests") : pattern.span());
    }

    boolean needsFreshKeys() {
      return pattern.span() == 0 && !options.has("offset");
    }
  }

  private final List<Phase> phases;

  private Workload(List<Phase> phases) {
    this.phases = phases;
  }

  /** {@link #BUILT_IN}, with some removals for a cache that takes them. */
  public static String builtIn(boolean removes) {
    return removes ? BUILT_IN + ":removes=0.05" : BUILT_IN;
  }

  public static Workload parse(String text) {
    List<Part> parts = new ArrayList<>();
    long unused = 0;
    // A + before a digit belongs to a number.
    for (String phase : text.split("\\+(?![0-9.])", -1)) {
      WorkloadKind kind = WorkloadKind.named(Options.nameIn(phase.strip()));
      Options options = Options.parse(phase.strip(), kind.options());
      var part = new Part(options, kind.pattern(options));
      parts.add(part);
      unused = part.needsFreshKeys() ? unused : Math.max(unused, part.end(part.offsetOr(0)));
    }
    List<Phase> phases = new ArrayList<>();
    for (Part part : parts) {
      long offset = part.offsetOr(part.needsFreshKeys() ? unused : 0);
      unused = part.needsFreshKeys() ? part.end(offset) : unused;
      Options options = part.options();
      long seed = options.whole("seed") + phases.size() * SEED_STEP;
      boolean mixed = options.word("ops").equals("mixed");
      phases.add(
          new Phase(
              part.pattern(),
              options.whole("requests"),
              offset,
              seed,
              mixed,
              options.real("removes")));
    }
    return new Workload(List.copyOf(phases));
  }

  /** The length of all phases, which may be more than a long holds. */
  public double requests() {
    return phases.stream().mapToDouble(Phase::requests).sum();
  }

  /** Whether it has operations other than accesses. */
  public boolean hasOps() {
    return phases.stream().anyMatch(Phase::mixedOps) || hasRemovals();
  }

  public boolean hasRemovals() {
    return phases.stream().anyMatch(phase -> phase.removes() > 0);
  }

  /** Whether its requests have times and sessions, which takes downloads in every phase. */
  public boolean hasSessions() {
    return phases.stream().allMatch(phase -> phase.pattern() instanceof Downloads);
  }

  /** How its keys hold chunks, if all phases agree on that. */
  public @Nullable ChunkLayout chunkLayout() {
    List<ChunkLayout> layouts =
        phases.stream()
            .map(
                phase ->
                    phase.pattern() instanceof Downloads downloads
                        ? downloads.layout()
                        : new ChunkLayout(0))
            .distinct()
            .toList();
    return layouts.size() == 1 && layouts.get(0).bits() > 0 ? layouts.get(0) : null;
  }

  /** Starts a run; every run gives the same requests. */
  public WorkloadRun start() {
    return new WorkloadRun(phases.iterator());
  }
}
