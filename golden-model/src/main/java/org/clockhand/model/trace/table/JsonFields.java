package org.clockhand.model.trace.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.TraceLayout;
import org.jspecify.annotations.Nullable;

/** A JSON object as a row. Each dotted path to strings or numbers is a column. */
public final class JsonFields extends Fields {
  /** Python writes a missing number as NaN, and people write the rest. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .build();

  /** Objects that are used as maps have new paths without end. */
  private static final int MAX_COLUMNS = 1000;

  /** Bounds the memory for one object. */
  private static final int MAX_KEPT = 1 << 20;

  private final LineReader lines;
  private final boolean inArray;
  private final Map<String, Integer> columns;
  private byte[] values = new byte[256];
  private int length;

  /** The column, start and end of each value, in order. */
  private final IntArrayList ranges = new IntArrayList();

  private final BitSet filled = new BitSet();

  /** Null while the columns are being learnt. */
  private @Nullable TraceLayout layout;

  private @Nullable JsonParser array;
  private int listColumn;
  private int nextRange = Integer.MAX_VALUE;
  private boolean emptyList;

  /** Gives each path that is not yet among {@code columns} the next number there. */
  public JsonFields(LineReader lines, TraceFormat format, Map<String, Integer> columns) {
    this.lines = lines;
    this.columns = columns;
    inArray = format == TraceFormat.JSON;
  }

  /** Fills only the columns that the layout has a use for. */
  static JsonFields of(LineReader lines, TraceLayout layout) {
    Map<String, Integer> columns = new HashMap<>();
    layout.roles().all().forEach(column -> columns.put(layout.name(column), column));
    layout.where().keySet().forEach(column -> columns.put(layout.name(column), column));
    var fields = new JsonFields(lines, layout.format(), columns);
    fields.layout = layout;
    return fields;
  }

  @Override
  public byte[] bytes() {
    return values;
  }

  @Override
  public boolean isBlank() {
    return false;
  }

  @Override
  public boolean advance() {
    clear();
    length = 0;
    ranges.clear();
    filled.clear();
    listColumn = ColumnRoles.ABSENT;
    nextRange = Integer.MAX_VALUE;
    emptyList = false;
    while (count() < (layout == null ? columns.size() : layout.header().size())) {
      add(0, 0);
    }
    try {
      return inArray ? readElement() : readLine();
    } catch (JsonProcessingException e) {
      if (inArray && lines.isCutShort()) {
        return false;
      }
      if (array != null) {
        lines.setNumber(array.currentLocation().getLineNr());
      }
      throw inArray && e.getOriginalMessage().contains("end-of-input")
          ? lines.error("the JSON array is cut off. Copy or fetch it again.")
          : notAnObject();
    } catch (IOException e) {
      throw inArray ? lines.unreadable(e) : notAnObject();
    }
  }

  private boolean readLine() throws IOException {
    while (lines.nextContent()) {
      int start = lines.start();
      try (JsonParser json = JSON.createParser(lines.buffer(), start, lines.end() - start)) {
        if (json.nextToken() != null) {
          readFields(json, "");
          if (json.nextToken() != null) {
            throw notAnObject();
          }
          return true;
        }
      }
    }
    return false;
  }

  /** Files that were joined have several arrays. */
  private boolean readElement() throws IOException {
    array = array == null ? JSON.createParser(lines.whole()) : array;
    JsonToken token = array.nextToken();
    while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
      token = array.nextToken();
    }
    if (token != null) {
      lines.setNumber(array.currentTokenLocation().getLineNr());
      readFields(array, "");
    }
    return token != null;
  }

  private void readFields(JsonParser json, String prefix) throws IOException {
    if (!json.isExpectedStartObjectToken()) {
      throw notAnObject();
    }
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        read(json, prefix.isEmpty() ? name : prefix + name);
      }
    }
  }

  private void read(JsonParser json, String path) throws IOException {
    if (json.isExpectedStartObjectToken()) {
      readFields(json, path + ".");
    } else if (json.isExpectedStartArrayToken()) {
      boolean any = false;
      for (; json.nextToken() != JsonToken.END_ARRAY; any = true) {
        read(json, path);
      }
      emptyList |= !any && isKey(columns.getOrDefault(path, ColumnRoles.ABSENT));
    } else {
      if (layout == null && count() < MAX_COLUMNS && columns.putIfAbsent(path, count()) == null) {
        add(0, 0);
      }
      Integer column = columns.get(path);
      if (column != null) {
        keep(column, path, json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getText());
      }
    }
  }

  private void keep(int column, String path, String value) {
    byte[] bytes = value.getBytes(UTF_8);
    int start = length;
    length += bytes.length;
    values = length > values.length ? Arrays.copyOf(values, 2 * length) : values;
    System.arraycopy(bytes, 0, values, start, bytes.length);
    set(column, start, length);
    if (filled.get(column) && listColumn != column && layout != null) {
      if (listColumn != ColumnRoles.ABSENT || !isKey(column)) {
        throw lines.error("'%s' is a list, as only one --key-column may be.", path);
      }
      listColumn = column;
    }
    filled.set(column);
    ranges.addElements(ranges.size(), new int[] {column, start, length});
    if (length > 8 * MAX_KEPT || ranges.size() > 3 * MAX_KEPT) {
      throw lines.error("the object has over 2^20 values, or 8 MiB of them. Split it.");
    }
  }

  private boolean isKey(int column) {
    return layout != null
        && layout.roles().keys().contains(column)
        && !layout.where().containsKey(column);
  }

  /** Lets {@link #nextKey} go through the row's keys. False if they are an empty list. */
  boolean startKeys() {
    nextRange = emptyList && listColumn == ColumnRoles.ABSENT ? Integer.MAX_VALUE : 0;
    return nextRange == 0;
  }

  /** True once for a row or, with it in the key's place, for each element of a list. */
  boolean nextKey() {
    if (nextRange == 0 && listColumn == ColumnRoles.ABSENT) {
      nextRange = Integer.MAX_VALUE;
      return true;
    }
    while (nextRange < ranges.size()) {
      nextRange += 3;
      if (ranges.getInt(nextRange - 3) == listColumn) {
        set(listColumn, ranges.getInt(nextRange - 2), ranges.getInt(nextRange - 1));
        return true;
      }
    }
    return false;
  }

  private InputException notAnObject() {
    return lines.error(
        "%s is not one whole JSON object in UTF-8. Correct it, or remove it.",
        inArray ? "an element of the array" : lines.excerpt());
  }
}
