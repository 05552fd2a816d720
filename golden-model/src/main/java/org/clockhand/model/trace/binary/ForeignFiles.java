package org.clockhand.model.trace.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.model.trace.input.TraceInput;

/** Refuses, by name, the binary files that people save traces in but no reader knows. */
public final class ForeignFiles {
  private static final String EXPORT = "Save its keys one a line, or as CSV.";
  private static final String UNPACK = "Unpack it, or pipe the trace in.";
  private static final String CONVERT = "Convert it with libCacheSim's traceConv.";

  /** The start of a file is matched with a character for each byte. */
  private record Signature(String start, String name, String remedy) {}

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("\\x93NUMPY", "a NumPy array", "Save it with numpy.savetxt and fmt='%d'."),
          new Signature("PAR[1E]", "a Parquet file", EXPORT),
          new Signature("ARROW1|FEA1", "an Arrow or Feather file", EXPORT),
          new Signature("\\x89HDF", "an HDF5 file", EXPORT),
          new Signature("SQLite format 3", "an SQLite database", EXPORT),
          new Signature("\\x80([\\x02\\x03][]}c(]|[\\x04\\x05]\\x95)", "a Python pickle", EXPORT),
          new Signature("\\xd0\\xcf\\x11\\xe0", "an Excel workbook or its like", EXPORT),
          new Signature("\\x07tae|eat\\x07", "a blktrace file", "Print it with blkparse."),
          new Signature(
              "4\\xcd\\xb2\\xa1|\\xa1\\xb2\\xcd4", "a modified pcap", "Run 'editcap -F pcap'."),
          new Signature("7z\\xbc\\xaf|Rar!", "a 7z or RAR archive", UNPACK),
          new Signature("\\x04\\x22\\x4d\\x18|\\x02\\x21\\x4c\\x18", "LZ4 data", UNPACK),
          // It has no header, but each record has a SCSI read or write, and then its version.
          new Signature(
              "(.{12}[\\x08\\x0a\\x28\\x2a\\x88\\x8a\\xa8\\xaa]\\x00.\\x01.{16}){2}"
                  + "|([\\x08\\x0a\\x28\\x2a\\x88\\x8a\\xa8\\xaa]\\x00.\\x02.{36}){2}",
              "a vscsi trace", CONVERT));

  private static final int START_BYTES = 80;

  private ForeignFiles() {}

  public static void refuse(TraceInput input) {
    byte[] head = input.head();
    String start = new String(head, 0, Math.min(head.length, START_BYTES), ISO_8859_1);
    for (Signature signature : SIGNATURES) {
      if (Pattern.compile(signature.start, Pattern.DOTALL).matcher(start).lookingAt()) {
        throw input.error(
            "is %s, which Clockhand does not read. %s", signature.name, signature.remedy);
      }
    }
  }
}
