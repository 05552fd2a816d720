package org.clockhand.cli.reproduce;

import java.util.List;
import org.clockhand.cli.report.Chart;
import org.clockhand.cli.report.Table;

/**
 * What a {@link Claim} measured. The texts describe the paper and the method, never the outcome.
 *
 * @param paper what the paper says, in our words
 */
public record Finding(
    String title,
    String paper,
    String method,
    List<Check> checks,
    List<? extends Chart> charts,
    List<Table> tables) {
  public long checksMet() {
    return checks.stream().filter(Check::met).count();
  }

  /** Reproduced if every check is met, partly if some are. */
  public String verdict() {
    long met = checksMet();
    return met == 0 ? "not reproduced" : met < checks.size() ? "partly" : "reproduced";
  }
}
