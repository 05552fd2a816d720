package org.clockhand.model.trace.table;

import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.NumberParser;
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
  private final long offsetUnit;
  private final long sizeUnit;
  private final ChunkLayout layout;
  private final NumberParser numbers = new NumberParser();
  private long object;
  private long next;
  private long left;
  private boolean warned;

  ByteRanges(TraceInput input, ColumnRoles roles, LineReader lines, KeyParser keys) {
    this.input = input;
    this.roles = roles;
    this.lines = lines;
    this.keys = keys;
    chunkBytes = input.options().number(TraceFlag.CHUNK_BYTES, 1);
    offsetUnit = input.options().number(TraceFlag.OFFSET_UNIT, 1);
    sizeUnit = input.options().number(TraceFlag.SIZE_UNIT, 1);
    layout = input.chunkLayoutOrDefault();
  }

  /** Takes up the range in a row. With no offset it starts at 0, and with no size it is a byte. */
  void start(Fields fields, int[] objectColumns) {
    // The logs of CDNs write a start of -1 where the whole object is asked for.
    int at = roles.offset();
    boolean isWhole = at == ColumnRoles.ABSENT || fields.is(at, "-1") || fields.is(at, "-1.0");
    long offset = isWhole ? 0 : bytes(fields, at, offsetUnit, "offset");
    long size =
        roles.size() == ColumnRoles.ABSENT ? 1 : bytes(fields, roles.size(), sizeUnit, "size");
    if (size == 0) {
      input.leftOut().add("rows of size 0");
      return;
    }
    long first = offset / chunkBytes;
    long last = Long.divideUnsigned(offset + (size - 1), chunkBytes);
    if (last - first >= LineFormat.MAX_REQUESTS_A_LINE) {
      throw lines.error(
          "%d bytes are more than the limit of %d chunks a row. Check --size-column and its unit, or raise"
              + " --chunk-bytes.",
          size, LineFormat.MAX_REQUESTS_A_LINE);
    }
    object = objectColumns.length == 0 ? 0 : keys.object(fields, objectColumns);
    if (objectColumns.length > 0 && layout.bits() > 0 && !layout.holdsChunk(last)) {
      sawLongObject(last);
    }
    keys.sawChunk();
    next = first;
    left = last - first + 1;
  }

  private long bytes(Fields fields, int column, long unit, String role) {
    long count = numbers.parse(fields, column) ? numbers.value() : -1;
    if (count < 0 || count > Long.MAX_VALUE / unit) {
      throw lines.error(
          "the %s %s is not from 0 to 2^63 - 1 bytes. Check --%1$s-column and --%1$s-unit.",
          role, fields.excerpt(column));
    }
    return count * unit;
  }

  /** A disk has more chunks than the default bits hold. Bits that the user chose must do. */
  private void sawLongObject(long chunk) {
    if (input.options().chunkLayout() != null) {
      throw lines.error(
          "chunk %s is not from 0 to %d. Raise --chunk-bits or --chunk-bytes, or omit the first.",
          Long.toUnsignedString(chunk), layout.maxChunk());
    }
    if (!warned) {
      warned = true;
      lines.warn(
          "has objects of more than %d chunks, first in line %d. Each such stretch counts as an"
              + " object; raise --chunk-bits to keep them whole.",
          layout.maxChunk() + 1, lines.number());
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
