package org.clockhand.model.trace.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.TraceLayout;

/** A line's JSON object as a row. Each dotted path to a string or a number is a column. */
public final class JsonFields extends Fields {
  /** Python writes a missing number as NaN. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** Objects that are used as maps have new paths without end. */
  private static final int MAX_COLUMNS = 1000;

  private final LineReader lines;
  private final Map<String, Integer> columns;
  private final boolean learning;
  private int width;
  private byte[] values = new byte[256];
  private int length;

  private JsonFields(LineReader lines, Map<String, Integer> columns, boolean learning) {
    this.lines = lines;
    this.columns = columns;
    this.learning = learning;
    width = columns.values().stream().mapToInt(column -> column + 1).max().orElse(0);
  }

  /** Gives each path that is not yet among {@code columns} the next number there. */
  public static JsonFields learning(LineReader lines, Map<String, Integer> columns) {
    return new JsonFields(lines, columns, true);
  }

  /** Fills only the columns that the layout has a use for. */
  static JsonFields of(LineReader lines, TraceLayout layout) {
    Map<String, Integer> columns = new HashMap<>();
    layout.roles().all().forEach(column -> columns.put(layout.name(column), column));
    return new JsonFields(lines, columns, false);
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
  public boolean trySplit() {
    clear();
    length = 0;
    while (count() < width) {
      add(0, 0);
    }
    try (JsonParser json =
        JSON.createParser(lines.buffer(), lines.start(), lines.end() - lines.start())) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw notAnObject();
      }
      readObject(json, "");
      if (json.nextToken() != null) {
        throw notAnObject();
      }
      return true;
    } catch (IOException e) {
      throw notAnObject();
    }
  }

  private void readObject(JsonParser json, String prefix) throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      String path = prefix.isEmpty() ? name : prefix + name;
      switch (json.nextToken()) {
        case START_OBJECT -> readObject(json, path + ".");
        case START_ARRAY -> json.skipChildren();
        case VALUE_NULL -> {}
        default -> readValue(json, path);
      }
    }
  }

  private void readValue(JsonParser json, String path) throws IOException {
    if (learning && width < MAX_COLUMNS && columns.putIfAbsent(path, width) == null) {
      width++;
      add(0, 0);
    }
    Integer column = columns.get(path);
    if (column != null) {
      byte[] value = json.getText().getBytes(UTF_8);
      if (length + value.length > values.length) {
        values = Arrays.copyOf(values, 2 * (length + value.length));
      }
      System.arraycopy(value, 0, values, length, value.length);
      set(column, length, length + value.length);
      length += value.length;
    }
  }

  private InputException notAnObject() {
    return lines.error(
        "%s is not one whole JSON object. Correct it, or remove it."
            .formatted(Bytes.excerpt(lines.text())));
  }
}
