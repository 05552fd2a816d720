package org.clockhand.studies.benchmark;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clockhand.studies.report.ReportTable;

/** Words whether each target of a benchmark is met, and gives its exit code. */
final class Targets {
  /** The longest path that the large designs may have, in the 7 series' cell delays. */
  static final double LONGEST_PATH_NS = 4.5;

  private boolean allMet = true;

  String verdict(Object target, boolean met) {
    allMet &= met;
    return target + (met ? ": met" : ": MISSED");
  }

  /** Prints the tables, and exits with 1 if a target was missed. */
  void finish(ReportTable... tables) {
    System.out.println(
        Stream.of(tables).map(ReportTable::markdown).collect(Collectors.joining("\n")));
    System.exit(allMet ? 0 : 1);
  }
}
