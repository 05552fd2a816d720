package org.clockhand.studies.claims;

import java.util.List;
import java.util.Locale;
import org.clockhand.studies.claims.Check.Role;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.ReportTable;

/**
 * What a {@link PaperClaim} measured. The texts describe the paper and the method, never the
 * outcome.
 *
 * @param paper what the paper says, in our words
 */
public record Finding(
    String title,
    String paper,
    String method,
    List<Check> checks,
    List<? extends Chart> charts,
    List<ReportTable> tables) {
  /** What the checks say of the claim. */
  public enum Verdict {
    REPRODUCED,
    PARTLY,
    NOT_REPRODUCED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public Finding {
    if (checks.stream().noneMatch(check -> check.role() == Role.MAIN)) {
      throw new IllegalArgumentException("The claim '" + title + "' has no main check.");
    }
  }

  /** The checks that were not fitted. */
  public List<Check> counted() {
    return checks.stream().filter(check -> check.role() != Role.FITTED).toList();
  }

  public long checksMet() {
    return counted().stream().filter(Check::met).count();
  }

  public Verdict verdict() {
    return misses(Role.MAIN)
        ? Verdict.NOT_REPRODUCED
        : misses(Role.SUPPORTING) ? Verdict.PARTLY : Verdict.REPRODUCED;
  }

  private boolean misses(Role role) {
    return checks.stream().anyMatch(check -> check.role() == role && !check.met());
  }
}
