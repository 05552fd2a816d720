package org.clockhand.model.spec;

/** The version of the JSON and CSV results that users store, and that Clockhand reads again. */
public final class ResultsVersion {
  public static final String FIELD = "format_version";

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
