package org.clockhand.model.trace.table;

import static java.util.Objects.requireNonNull;

import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.key.KeyHash;
import org.clockhand.model.trace.key.KeyParser;
import org.clockhand.model.trace.text.LineFormat;

/** Turns a row's range of bytes into the keys of the chunks that it touches. */
final class ByteRanges {
  private final TraceInput input;
  private final ColumnRoles roles;
  private final LineReader lines;
  private final KeyParser keys;
  private final long chunkBytes;
  private final ChunkLayout layout;
  private long object;
  private long next;
  private long left;
  private boolean warned;

  ByteRanges(TraceInput input, ColumnRoles roles, LineReader lines, KeyParser keys) {
    this.input = input;
    this.roles = roles;
    this.lines = lines;
    this.keys = keys;
    chunkBytes = requireNonNull(input.options().chunkBytes());
    layout = input.chunkLayoutOrDefault();
  }

  /** Takes up the range in a row. With no offset it starts at 0, and with no size it is a byte. */
  void start(Fields fields, int[] objectColumns) {
    long offset =
        roles.offset() == ColumnRoles.ABSENT ? 0 : bytes(fields, roles.offset(), "offset");
    long size = roles.size() == ColumnRoles.ABSENT ? 1 : bytes(fields, roles.size(), "size");
    if (size == 0) {
      input.leftOut().add("rows of size 0");
      return;
    }
    long first = offset / chunkBytes;
    long last = Long.divideUnsigned(offset + (size - 1), chunkBytes);
    if (last - first >= LineFormat.MAX_REQUESTS_A_LINE) {
      throw lines.error(
          ("%d bytes are more than the limit of %d chunks a row. Check --size-column, or raise"
                  + " --chunk-bytes.")
              .formatted(size, LineFormat.MAX_REQUESTS_A_LINE));
    }
    object = objectColumns.length == 0 ? 0 : keys.object(fields, objectColumns);
    if (objectColumns.length > 0 && layout.bits() > 0 && !layout.holdsChunk(last)) {
      sawLongObject(last);
    }
    keys.sawChunk();
    next = first;
    left = last - first + 1;
  }

  private long bytes(Fields fields, int column, String role) {
    if (!keys.isCount(fields, column)) {
      throw lines.error(
          "the %s %s is not a number of bytes. Correct it, or check --%1$s-column."
              .formatted(role, Bytes.excerpt(fields.text(column))));
    }
    return keys.number(fields, column, role);
  }

  /** A disk has more chunks than the default bits hold. Bits that the user chose must do. */
  private void sawLongObject(long chunk) {
    if (input.options().chunkLayout() != null) {
      throw lines.error(
          "chunk %s is not from 0 to %d. Raise --chunk-bits or --chunk-bytes, or omit the first."
              .formatted(Long.toUnsignedString(chunk), layout.maxChunk()));
    }
    if (!warned) {
      warned = true;
      lines.warn(
          ("has objects of more than %d chunks, first in line %d. Each such stretch counts as an"
                  + " object; raise --chunk-bits to keep them whole.")
              .formatted(layout.maxChunk() + 1, lines.number()));
    }
  }

  boolean hasNext() {
    return left > 0;
  }

  long next() {
    left--;
    long chunk = next++;
    if (roles.keys().isEmpty()) {
      return chunk;
    }
    long stretch = layout.object(chunk);
    return layout.key(
        stretch == 0 ? object : layout.object(KeyHash.pair(object, stretch)), layout.chunk(chunk));
  }
}
