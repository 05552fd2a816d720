package org.clockhand.model.trace;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.Layout;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/** The requests of a trace file of any format. */
final class TraceStream implements RequestStream {
  private final TraceInput input;
  private final Layout layout;
  private final RequestStream reader;
  private DoubleSupplier progress = () -> Double.NaN;
  private boolean anyRequest;

  private TraceStream(TraceInput input) {
    this.input = input;
    input.start();
    layout = new FormatDetector(input).layout();
    TraceOptions options = input.options();
    if (!layout.format().isTable()
        && (options.chunkColumn() != null || options.timeColumn() != null)) {
      throw input.error(
          "is read as %s, which has no columns to choose from. Leave %s out."
              .formatted(
                  layout.format(),
                  options.chunkColumn() != null ? "--chunk-column" : "--time-column"));
    }
    reader = layout.format().read(input, layout);
  }

  static TraceStream open(Path file, TraceOptions options) {
    try {
      // Not Files.newInputStream, which tries to seek in a pipe.
      var in = new FileInputStream(file.toFile());
      TraceStream stream = open(file.toString(), in, options);
      stream.progress = () -> shareRead(in.getChannel());
      return stream;
    } catch (FileNotFoundException e) {
      throw new InputException(
          "Cannot open the trace " + e.getMessage() + ". Check its path and permissions.", e);
    }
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
    var input = new TraceInput(name, in, options);
    try {
      return new TraceStream(input);
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
  }

  @Override
  public void append(RequestBatch batch, int count) {
    int before = batch.size();
    reader.append(batch, count);
    anyRequest |= batch.size() > before;
    if (!anyRequest && count > 0) {
      throw input.error("has no requests. Check that it is the right file.");
    }
  }

  @Override
  public Reading reading() {
    boolean text = !layout.format().isBinary();
    boolean columns = layout.separator() != Separator.NONE;
    return new Reading(
        layout.format(),
        input.compression().toString(),
        text ? input.encoding() : null,
        columns ? layout.separator().name().toLowerCase(Locale.ROOT) : null,
        columns ? layout.keyColumn() + 1 : null,
        layout.keyName().isEmpty() ? null : layout.keyName(),
        fromOne(layout.chunkColumn()),
        fromOne(layout.timeColumn()),
        text ? layout.firstLine() : null);
  }

  private static @Nullable Integer fromOne(int column) {
    return column == Layout.ABSENT ? null : column + 1;
  }

  @Override
  public @Nullable ChunkLayout chunkLayout() {
    ChunkLayout given = input.options().chunkLayout();
    return given != null && given.bits() > 0 ? given : reader.chunkLayout();
  }

  @Override
  public boolean mayRemove() {
    return reader.mayRemove();
  }

  @Override
  public double progress() {
    return progress.getAsDouble();
  }

  @Override
  public void close() {
    input.close();
  }
}
