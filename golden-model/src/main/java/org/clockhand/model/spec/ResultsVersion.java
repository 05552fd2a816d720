package org.clockhand.model.spec;

/** The version of the JSON and CSV results that users store, and that Clockhand reads again. */
public final class ResultsVersion {
  public static final String FIELD = "format_version";

  /** The field that marks a shard's results, and tells whether shards are of one sweep. */
  public static final String SWEEP = "sweep";

  /** The part that was measured; but in a shard, a result's place in the sweep, as in 3/12. */
  public static final String PART = "part";

  /** Where a shard keeps the part that was measured, until it is merged. */
  public static final String PART_IN_A_SHARD = "hardware_part";

  /** A new field leaves it as it is; a change in what a field means raises it. */
  public static final int CURRENT = 1;

  private ResultsVersion() {}

  /** Refuses a result of another version. One that states none, as "", is of the first. */
  public static void require(String fileName, String stated) {
    if (!stated.isEmpty() && !stated.equals(String.valueOf(CURRENT))) {
      throw new InputException(
          "%s holds results of format version %s, and this Clockhand reads version %d. Use the release that wrote it, or a later one."
              .formatted(fileName, stated, CURRENT));
    }
  }
}
