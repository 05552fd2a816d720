package org.clockhand.model.trace;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.binary.ForeignFiles;
import org.clockhand.model.trace.binary.LibCacheSim;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.clockhand.model.trace.detect.Columns;
import org.clockhand.model.trace.detect.TableDetector;
import org.clockhand.model.trace.detect.Titles;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.text.AddressLines;
import org.clockhand.model.trace.text.NdndumpLines;
import org.clockhand.model.trace.text.OpLines;
import org.clockhand.model.trace.text.SquidLines;
import org.clockhand.model.trace.text.TwitterLines;
import org.clockhand.model.trace.text.WebLogLines;
import org.jspecify.annotations.Nullable;

/** Works out a trace's format from its first bytes. Where they leave a doubt, it asks the user. */
record FormatDetector(TraceInput input, TraceOptions options, Sample lines, TableDetector tables) {
  private static final Pattern JSON_LINE = Pattern.compile("(?s)\\{\\s*\".*},?");
  private static final Pattern JSON_ARRAY =
      Pattern.compile("(?:[\\s\ufeff]|(?:#|//).*)*+\\[\\s*[{\\]]");
  private static final Pattern JSON_START = Pattern.compile("[{\\[]$|\\[\\s*\\{\\s*\"");
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "[{\\[]$|\\[\\s*[{\\[]|\\[[-\\d\"][^]]*,[^]]*]$|\\{\\s*\"|<[!?]|<html|\\{\\\\rtf|\\(lp\\d");

  /** Fewer bytes than this may look like text by chance. */
  private static final int SURELY_TEXT = 16;

  static TraceLayout layout(TraceInput input) {
    TraceFormat binary = binaryFormat(input);
    if (binary != null) {

      return TraceLayout.binary(binary);
    }

    TraceFormat given = input.options().format();
    // An array may be one endless line, so no line is read before this is known.
    String start = Bytes.text(input.head(), 0, Math.min(input.head().length, 1 << 13));
    if (JSON_ARRAY.matcher(start).lookingAt() && (given == null || given.isJson())) {
      return TableDetector.json(input, TraceFormat.JSON, 1);
    }
    var lines = new Sample(input, Separator.NONE);
    return new FormatDetector(input, input.options(), lines, new TableDetector(input, lines))
        .textLayout();
  }

  private TraceLayout textLayout() {
    TraceFormat given = OpLines.isMarked(input) ? TraceFormat.OPS : options.format();
    if (given != null && !given.hasColumns()) {
      return fixed(given);
    }
    boolean separated = options.has(TraceFlag.SEPARATOR);
    if (given == null && options.keyColumn() == null && !separated && isPlainNumbers()) {
      return tables.layout(lines, List.of(), 0);
    }
    if (given == null ? isJsonLines() : given.isJson()) {
      return TableDetector.json(input, TraceFormat.JSONL, lines.lineOf(0));
    }
    if (!separated) {
      refuseDocuments();
    }
    // Semicolons and commas in the fields of a web log would make a table of it.
    boolean known = separated || lines.mostly(WebLogLines::matches);
    List<Sample> splits = known ? List.of(tables.split(Separator.SPACES)) : tables.tables();
    for (Sample table : splits) {
      TraceLayout layout = tables.withTellingHeader(table);
      if (layout != null) {
        return layout;
      }
    }
    boolean asTable = given != null || options.keyColumn() != null || options.chunkBytes() != null;
    for (Sample table : asTable ? List.<Sample>of() : splits) {
      TraceFormat log = knownLog(table);
      if (log != null) {
        return fixed(log);
      }
    }
    return splits.isEmpty() ? tables.oneColumn() : tables.withoutTellingHeader(splits);
  }

  private TraceLayout fixed(TraceFormat format) {
    boolean separated = !format.separator().equals(Separator.NONE);
    Sample sample = separated ? tables.split(format.separator()) : lines;
    int titles =
        switch (format) {
          case TEXT, OPS, NDNDUMP -> 0;
          case WEB_LOG -> rowsBefore(sample, WebLogLines::matches);
          case DINERO -> rowsBefore(sample, AddressLines::hasLabel);
          default -> Titles.of(sample);
        };
    tables.warnOfTitles(sample, titles);
    ColumnRoles roles = format == TraceFormat.NDNDUMP ? NdndumpLines.roles(sample) : format.roles();
    Sample data = sample.data(titles);
    data = separated ? Columns.keptRows(input, data, List.of()) : data;
    return data.layout(format, List.of(), roles);
  }

  /** How many titles stand above the first row that is a {@code request}, if that is near. */
  private static int rowsBefore(Sample sample, Predicate<Row> request) {
    return IntStream.range(0, Math.min(sample.rows().size(), Sample.MAX_TOP_ROWS))
        .filter(at -> request.test(sample.rows().get(at)))
        .findFirst()
        .orElse(0);
  }

  /** The commonest kind of trace is spared the search for titles and separators. */
  private boolean isPlainNumbers() {
    return lines.rows().stream().allMatch(row -> row.text().chars().allMatch(Bytes::isDigit));
  }

  /** A single line with an array is a document, unless the user says where its keys are. */
  private boolean isJsonLines() {
    List<Row> rows = lines.rows();
    Predicate<Row> isObject = row -> JSON_LINE.matcher(row.text()).matches();
    return (lines.mostly(isObject) || rows.stream().limit(1).anyMatch(isObject))
        && (rows.size() > 1 || !rows.get(0).text().contains("[") || options.keyColumn() != null);
  }

  /** Error pages and JSON would pass for lists of names, even below a title. */
  private void refuseDocuments() {
    for (int at = 0; at < Math.min(lines.rows().size(), Sample.MAX_TOP_ROWS); at++) {
      Row row = lines.rows().get(at);
      if ((at == 0 ? DOCUMENT : JSON_START).matcher(row.text()).lookingAt()) {
        throw input.error(
            "looks like JSON, XML or another document: line %d is %s. Save it as a JSON array of objects,"
                + " or with a row of CSV or an object on each line. For lines that are keys, pass --format text.",
            row.line(), row);
      }
    }
  }

  private @Nullable TraceFormat knownLog(Sample table) {
    if ((table.separator().equals(Separator.COMMA) || options.has(TraceFlag.SEPARATOR))
        && table.mostly(row -> TwitterLines.matches(row) && row.fits(TwitterLines.FIELDS))) {
      return TraceFormat.TWITTER;
    }
    if (!table.separator().equals(Separator.SPACES)) {
      return null;
    }
    if (lines.mostly(WebLogLines::matches)) {
      return TraceFormat.WEB_LOG;
    }
    if (table.mostly(SquidLines::matches)) {
      return TraceFormat.SQUID;
    }
    if (NdndumpLines.matches(table.rows())) {
      return TraceFormat.NDNDUMP;
    }
    if (table.mostly(AddressLines::isLoadOrStore)) {
      return TraceFormat.ADDRESS;
    }
    boolean dinero =
        input.fileName().matches(".*\\.din(\\.\\w+)?") || AddressLines.areDinero(table.rows());
    return dinero ? TraceFormat.DINERO : null;
  }

  /** The format, or null if the file is to be read as text. */
  private static @Nullable TraceFormat binaryFormat(TraceInput input) {
    byte[] head = input.head();
    TraceFormat given = input.options().format();
    boolean binaryGiven = given != null && given.isBinary();
    if (input.isText()) {
      if (binaryGiven && head.length >= SURELY_TEXT) {
        throw input.error(
            "is text, not binary records. Leave --format out, or name a text format.");
      }
      return binaryGiven ? given : null;
    }
    TraceFormat found =
        Stream.of(TraceFormat.values())
            .filter(format -> shows(head, format))
            .findFirst()
            .orElse(null);
    if (found == null) {
      ForeignFiles.refuse(input);
      found = named(input.fileName().replaceAll("[-_]", ""));
    }
    if (found != null && given != null && given != found && !shows(head, given)) {
      throw input.error(
          "has the format %s, not %s. Leave --format out, or rename it.", found, given);
    }
    if (found == null && !binaryGiven) {
      throw input.error(
          "is binary, and its format is not clear. If it is text in UTF-16 or UTF-32, save it as UTF-8, or"
              + " with a byte-order mark. In other text, remove the control character at byte %d, or pass it as"
              + " --separator. Pass --format cache2k only if it is nothing but big-endian 32-bit keys.",
          IntStream.range(0, head.length).takeWhile(i -> !Bytes.isBinary(head[i])).count() + 1);
    }
    return binaryGiven ? given : found;
  }

  private static boolean shows(byte[] head, TraceFormat format) {
    return switch (format) {
      case PCAP -> CapturedPackets.hasSignature(head);
      case LCS -> LibCacheSim.isLcs(head);
      case ORACLE_GENERAL -> LibCacheSim.hasRecords(head, LibCacheSim.PLAIN_BYTES);
      case ORACLE_GENERAL_OP_NS -> LibCacheSim.hasRecords(head, LibCacheSim.OP_NS_BYTES);
      default -> false;
    };
  }

  private static @Nullable TraceFormat named(String name) {
    TraceFormat oracle =
        name.contains("generalopns")
            ? TraceFormat.ORACLE_GENERAL_OP_NS
            : TraceFormat.ORACLE_GENERAL;
    return name.contains("oraclegeneral") ? oracle : null;
  }
}
