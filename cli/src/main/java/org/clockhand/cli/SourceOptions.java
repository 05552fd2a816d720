package org.clockhand.cli;

import org.clockhand.model.trace.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for where requests come from. */
final class SourceOptions {
  static final String BUILT_IN = "zipf:alpha=1.0:items=300000:requests=200000:seed=1";

  @Option(
      names = "--workload",
      paramLabel = "SPEC",
      description = "Synthetic requests; see 'clockhand list --workloads'. Default: " + BUILT_IN)
  @Nullable String workload;

  @Option(names = "--limit", paramLabel = "N", description = "Stop after N requests.")
  @Nullable Long limit;

  /** Whether the user chose a source, or the built-in workload runs. */
  boolean given() {
    return workload != null;
  }

  Source source(Console console) {
    Source source = Source.workload(workload == null ? BUILT_IN : workload);
    return limit == null ? source : source.limit(limit);
  }
}
