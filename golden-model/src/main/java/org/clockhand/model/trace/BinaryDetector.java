package org.clockhand.model.trace;

import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.binary.BinaryFormat;
import org.clockhand.model.trace.binary.BinaryFormat.Evidence;
import org.clockhand.model.trace.binary.ForeignFiles;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/** Works out which binary format a file has, and holds a given format against its bytes. */
final class BinaryDetector {
  /** Fewer bytes than this may look like text by chance. */
  private static final int SURELY_TEXT = 16;

  private final TraceInput input;
  private final @Nullable TraceFormat given;

  BinaryDetector(TraceInput input) {
    this.input = input;
    this.given = input.options().format();
  }

  /** The format, or null if the file is to be read as text. */
  @Nullable TraceFormat format() {
    boolean binaryGiven = given != null && given.isBinary();
    if (input.isText()) {
      if (binaryGiven && input.head().length >= SURELY_TEXT) {
        throw input.error(
            "is text, not binary records. Leave --format out, or name a text format.");
      }
      return binaryGiven ? given : null;
    }
    TraceFormat sure = firstWith(Evidence.CONTENT);
    if (sure != null) {
      return given == null || evidence(given) == Evidence.CONTENT
          ? Objects.requireNonNullElse(given, sure)
          : refuseGiven(sure);
    }
    ForeignFiles.refuseBySignature(input);
    if (given != null && evidence(given) != Evidence.NONE) {
      return given;
    }
    TraceFormat named = firstWith(Evidence.NAME);
    if (named != null) {
      return given == null ? named : refuseGiven(named);
    }
    ForeignFiles.refuseByName(input);
    if (!binaryGiven) {
      throw unknown();
    }
    return given;
  }

  private Evidence evidence(TraceFormat format) {
    BinaryFormat binary = Readers.binary(format);
    return binary == null ? Evidence.NONE : binary.evidence(input);
  }

  private @Nullable TraceFormat firstWith(Evidence wanted) {
    return Stream.of(TraceFormat.values())
        .filter(format -> evidence(format) == wanted)
        .findFirst()
        .orElse(null);
  }

  private TraceFormat refuseGiven(TraceFormat found) {
    throw input.error("has the format %s, not %s. Leave --format out.".formatted(found, given));
  }

  /**
   * Advises a format only if the bytes fit it, since the wrong one would read them all the same.
   */
  private InputException unknown() {
    TraceFormat fitting = firstWith(Evidence.FITS);
    byte[] head = input.head();
    long text = IntStream.range(0, head.length).takeWhile(i -> !Bytes.isBinary(head[i])).count();
    return input.error(
        ("is binary, and its format is not clear. %s If it should be text, remove the control"
                + " character at byte %d.")
            .formatted(
                fitting == null
                    ? "Save its keys one a line, or as CSV."
                    : "If you know that it is a %s trace, pass --format %<s.".formatted(fitting),
                text + 1));
  }
}
