package org.clockhand.model.trace.archive;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.io.Text;
import org.jspecify.annotations.Nullable;

/** Takes the compressions and archives off a trace, and remembers which they were. */
public final class Packing {
  /** An archive can be made to hold itself. */
  private static final int MAX_LAYERS = 4;

  private static final int MAGIC_BYTES = 512;
  private static final int BUFFER_BYTES = 1 << 16;

  private final List<String> layers = new ArrayList<>();
  private @Nullable SoleEntry entry;

  /** An archive that is whole, but is not one trace. The message goes on from the file's name. */
  public static final class UnfitException extends IOException {
    private static final long serialVersionUID = 1L;

    UnfitException(String template, Object... arguments) {
      super(Text.format(template, arguments));
    }
  }

  /** The bytes of the trace itself. Closing them closes {@code raw}. */
  public InputStream unpack(InputStream raw) throws IOException {
    var in = new BufferedInputStream(raw, BUFFER_BYTES);
    try {
      in.mark(MAGIC_BYTES);
      byte[] start = in.readNBytes(MAGIC_BYTES);
      in.reset();
      boolean zip =
          Bytes.startsWith(start, 'P', 'K', 3, 4) || Bytes.startsWith(start, 'P', 'K', 5, 6);
      boolean isArchive = zip || TarArchiveInputStream.matches(start, start.length);
      Compression compression = Compression.of(start);
      if (!isArchive && compression == Compression.NONE) {
        return in;
      }
      if (layers.size() == MAX_LAYERS) {
        throw new UnfitException("is packed more than %d times over. Unpack it.", MAX_LAYERS);
      }
      if (!isArchive) {
        layers.add(compression.toString());
        return unpack(compression.expand(in));
      }
      layers.add(zip ? "zip" : "tar");
      entry = new SoleEntry(zip, in);
      return unpack(entry);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public boolean isPacked() {
    return !layers.isEmpty();
  }

  /** The trace's name in its archive, if it is in one. */
  public @Nullable String entry() {
    return entry == null ? null : entry.name();
  }

  /** Whether an archive is not yet read far enough to know that it holds no other trace. */
  public boolean mayHoldMore() {
    return entry != null && !entry.isChecked();
  }

  /** The layers from the outside in, as in {@code gzip+tar}. */
  @Override
  public String toString() {
    return isPacked() ? String.join("+", layers) : Compression.NONE.toString();
  }
}
