package org.clockhand.model.trace;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.LeftOut;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.text.LineFormat;
import org.clockhand.model.trace.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The requests of a trace file of any format. */
final class TraceStream implements RequestStream {
  private final TraceInput input;
  private final TraceLayout layout;
  private final RequestStream reader;
  private DoubleSupplier progress = () -> Double.NaN;
  private boolean anyRequest;
  private boolean owesWarnings;
  private @Nullable CapturedPackets handedOut;

  private TraceStream(TraceInput input) {
    this.input = input;

    layout = FormatDetector.layout(input);
    refuseOptionsWithNoUse();
    reader = Readers.open(input, layout);
  }

  private void refuseOptionsWithNoUse() {
    TraceOptions options = input.options();
    TraceFormat format = layout.format();
    for (TraceFlag flag :
        List.of(TraceFlag.CHUNK_COLUMN, TraceFlag.TIME_COLUMN, TraceFlag.CHUNK_BYTES)) {
      if (options.has(flag) && !format.hasColumns()) {
        throw noColumns(input, format, flag);
      }
    }
    if (options.timeUnit() != null
        && layout.roles().time() == ColumnRoles.ABSENT
        && !format.hasTimesOfItsOwn()) {
      throw input.error(
          "has no column of times to give a unit. Leave --time-unit out"
              + (format.hasColumns() ? ", or pass --time-column." : "."));
    }
  }

  static InputException noColumns(TraceInput input, TraceFormat format, TraceFlag flag) {
    return input.error(
        "is read as %s, which has no columns to choose from. Leave %s out."
            .formatted(format, flag));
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
    return TraceInput.open(name, in, options, TraceStream::new);
  }

  @Override
  public void append(RequestBatch batch, int count) {
    int before = batch.size();
    // An error is all that the user is told.
    owesWarnings = false;
    reader.append(batch, count);
    anyRequest |= batch.size() > before;
    if (!anyRequest && count > 0) {
      LeftOut leftOut = input.leftOut();
      throw input.error(
          "has no requests%s. Check that it is the right file."
              .formatted(leftOut.total() == 0 ? "" : ", only what is left out (" + leftOut + ")"));
    }
    owesWarnings = batch.size() - before < count;
  }

  /** A limit has ended the reading, which is thus as complete as one to the end of the trace. */
  void endAtLimit() {
    owesWarnings = true;
  }

  @Override
  public Reading reading() {
    boolean text = !layout.format().isBinary();
    boolean separated = !layout.separator().equals(Separator.NONE);
    ColumnRoles roles = layout.roles();
    List<Integer> keyColumns =
        separated || layout.format().hasColumns()
            ? roles.keys().stream().map(column -> column + 1).toList()
            : List.of();
    TimeUnit unit = reader instanceof LineFormat lines ? lines.timeUnit() : null;
    return new Reading(
        layout.format(),
        input.packing().toString(),
        text ? input.encoding() : null,
        separated ? layout.separator().name() : null,
        keyColumns,
        layout.keyName().isEmpty() ? null : layout.keyName(),
        fromOne(roles.chunk()),
        fromOne(roles.time()),
        text ? layout.firstLine() : null,
        input.packing().entry(),
        fromOne(roles.offset()),
        fromOne(roles.size()),
        unit == null ? input.options().timeUnit() : unit.toString(),
        input.leftOut().total());
  }

  private static @Nullable Integer fromOne(int column) {
    return column == ColumnRoles.ABSENT ? null : column + 1;
  }

  @Override
  public @Nullable ChunkLayout chunkLayout() {
    ChunkLayout given = input.options().chunkLayout();
    return given != null ? given : reader.chunkLayout();
  }

  @Override
  public @Nullable CapturedPackets capture() {
    handedOut = reader.capture();
    return handedOut;
  }

  @Override
  public boolean mayRemove() {
    return reader.mayRemove();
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
