package org.clockhand.model.trace;

/** Chooses a trace's format where its first bytes leave no doubt. */
final class FormatDetector {
  private FormatDetector() {}

  static TraceFormat formatOf(TraceInput input) {
    TraceFormat given = input.options().format();
    if (given == TraceFormat.CACHE2K) {
      return given;
    }
    input.decodeText();
    if (OpLines.isMarked(input)) {
      return TraceFormat.OPS;
    }
    return given == null ? TraceFormat.TEXT : given;
  }
}
