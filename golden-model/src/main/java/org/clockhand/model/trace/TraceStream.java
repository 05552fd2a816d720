package org.clockhand.model.trace;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.binary.LibCacheSim;
import org.clockhand.model.trace.binary.Records;
import org.clockhand.model.trace.capture.CapturedInterests;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.table.TableLines;
import org.clockhand.model.trace.text.AddressLines;
import org.clockhand.model.trace.text.ArcLines;
import org.clockhand.model.trace.text.KeyLines;
import org.clockhand.model.trace.text.LineFormat;
import org.clockhand.model.trace.text.NdndumpLines;
import org.clockhand.model.trace.text.OpLines;
import org.clockhand.model.trace.text.SquidLines;
import org.clockhand.model.trace.text.TwitterLines;
import org.clockhand.model.trace.text.WebLogLines;
import org.clockhand.model.trace.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The requests of a trace file of any format. */
final class TraceStream extends ForwardingStream {
  private final TraceInput input;
  private final TraceLayout layout;

  private DoubleSupplier progress = () -> Double.NaN;
  private boolean anyRequest;
  private boolean owesWarnings;
  private @Nullable CapturedPackets handedOut;

  private TraceStream(TraceInput input, TraceLayout layout) {
    super(reader(input, layout));
    this.input = input;
    this.layout = layout;
  }

  private static RequestStream reader(TraceInput input, TraceLayout layout) {
    for (TraceFlag flag : TraceFlag.values()) {
      if (input.options().has(flag) && !hasUseFor(flag, layout, input.options())) {
        String or = flag == TraceFlag.TIME_UNIT ? ", or give a table its --time-column" : "";
        throw input.error(
            "is read as %s, with no use for %s. Leave %<s out%s.", layout.format(), flag, or);
      }
    }
    return switch (layout.format()) {
      case TEXT, NDN -> new KeyLines(input, layout);
      case OPS -> new OpLines(input, layout);
      case CSV, TSV, WIKIPEDIA, LRB, JSONL, JSON -> new TableLines(input, layout);
      case TWITTER -> new TwitterLines(input, layout);
      case SQUID -> new SquidLines(input, layout);
      case WEB_LOG -> new WebLogLines(input, layout);
      case NDNDUMP -> new NdndumpLines(input, layout);

      case ARC -> new ArcLines(input, layout);
      case ADDRESS, DINERO -> new AddressLines(input, layout);
      case PCAP -> new CapturedInterests(input);
      case CACHE2K -> new Records(input, Integer.BYTES);
      case ORACLE_GENERAL -> new Records(input, LibCacheSim.PLAIN_BYTES);
      case ORACLE_GENERAL_OP_NS -> new Records(input, LibCacheSim.OP_NS_BYTES);
      case LCS -> LibCacheSim.lcs(input);
    };
  }

  private static boolean hasUseFor(TraceFlag flag, TraceLayout layout, TraceOptions options) {
    TraceFormat format = layout.format();
    boolean separated = !layout.separator().equals(Separator.NONE);
    boolean text = format == TraceFormat.TEXT;
    return switch (flag) {
      case FORMAT, CHUNK_BITS -> true;
      case SEPARATOR -> separated;
      case WHERE -> separated || format.hasColumns();
      case KEY_COLUMN -> format.hasColumns() || (text && options.format() != format);
      case NAMES -> text || format.hasColumns() || format == TraceFormat.OPS;
      case TIME_UNIT -> layout.roles().time() != ColumnRoles.ABSENT || format.hasTimesOfItsOwn();
      case UDP_PORT, DIRECTION -> format == TraceFormat.PCAP;
      default -> format.hasColumns();
    };
  }

  static TraceStream open(Path file, TraceOptions options) {
    FileInputStream in = TraceInput.openFile(file);
    TraceStream stream = open(file.toString(), in, options);
    stream.progress = () -> shareRead(in.getChannel());
    return stream;
  }

  private static double shareRead(FileChannel file) {
    try {
      return !file.isOpen() ? 1 : (double) file.position() / file.size();
    } catch (IOException e) {
      // A pipe has no position.
      return Double.NaN;
    }
  }

  static TraceStream open(String name, InputStream in, TraceOptions options) {
    return TraceInput.open(
        name, in, options, input -> new TraceStream(input, FormatDetector.layout(input)));
  }

  @Override
  public void append(RequestBatch batch, int count) {
    int before = batch.size();
    // An error is all that the user is told.
    owesWarnings = false;
    inner.append(batch, count);
    anyRequest |= batch.size() > before;
    if (!anyRequest && count > 0) {
      throw input.error(
          "has no requests%s. Check that it is the right file.", input.leftOut().only());
    }
    owesWarnings = batch.size() - before < count;
  }

  /** A limit has ended the reading, which is thus as complete as one to the end of the trace. */
  @Override
  void endAtLimit() {
    owesWarnings = true;
  }

  @Override
  public Reading reading() {
    boolean text = !layout.format().isBinary();
    boolean separated = !layout.separator().equals(Separator.NONE);
    ColumnRoles roles = layout.roles();
    List<Integer> keys = separated || layout.format().hasColumns() ? roles.keys() : List.of();
    TimeUnit unit = inner instanceof LineFormat lines ? lines.timeUnit() : null;
    return new Reading(
        layout.format(),
        input.packing().toString(),
        text ? input.encoding() : null,
        separated ? layout.separator().name() : null,
        keys.stream().map(column -> column + 1).toList(),
        layout.keyName().isEmpty() ? null : layout.keyName(),
        fromOne(roles.chunk()),
        fromOne(roles.time()),
        text ? layout.firstLine() : null,
        input.packing().entry(),
        fromOne(roles.offset()),
        fromOne(roles.size()),
        unit == null ? input.options().timeUnit() : unit.toString(),
        input.leftOut().total(),
        input.options().flags());
  }

  private static @Nullable Integer fromOne(int column) {
    return column == ColumnRoles.ABSENT ? null : column + 1;
  }

  @Override
  public @Nullable ChunkLayout chunkLayout() {
    ChunkLayout given = input.options().chunkLayout();
    return given != null ? given : inner.chunkLayout();
  }

  @Override
  public @Nullable CapturedPackets capture() {
    handedOut = inner.capture();
    return handedOut;
  }

  @Override
  public double progress() {
    return progress.getAsDouble();
  }

  /** A look at the first requests warns of nothing, as its counts would not be the run's. */
  @Override
  public void close() {
    input.close();
    if (handedOut != null) {
      handedOut.close();
    } else if (owesWarnings) {
      owesWarnings = false;
      input.warnOfWhatWasNotRead("entries that are no requests for content");
    }
  }
}
