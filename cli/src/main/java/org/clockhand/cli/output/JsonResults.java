package org.clockhand.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.InputException;
import org.jspecify.annotations.Nullable;

/** Results as one JSON array, with an object on each line. */
public final class JsonResults {
  private JsonResults() {}

  public static String render(List<Row> rows) {
    var text = new StringWriter();
    try (JsonGenerator json =
        new JsonFactory().setRootValueSeparator(",\n  ").createGenerator(text)) {
      for (Row row : rows) {
        write(json, row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows.isEmpty() ? "[]\n" : "[\n  " + text + "\n]\n";
  }

  /** Reads what {@link #render} wrote. */
  public static List<Row> parse(String name, String text) {
    try (JsonParser json = new JsonFactory().createParser(text)) {
      json.nextToken();
      if (read(json) instanceof List<?> items
          && items.stream().allMatch(Row.class::isInstance)
          && json.nextToken() == null) {
        return items.stream().map(Row.class::cast).toList();
      }
      throw new IOException("not one array of objects");
    } catch (IOException e) {
      throw new InputException(
          name + " is cut off, or is not one JSON array of results. Make it again with --json.", e);
    }
  }

  private static @Nullable Object read(JsonParser json) throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      var row = new Row();
      for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
        json.nextToken();
        row.put(field, read(json));
      }
      return row;
    }
    if (json.hasToken(JsonToken.START_ARRAY)) {
      List<@Nullable Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(json));
      }
      return items;
    }
    if (json.hasToken(JsonToken.VALUE_TRUE) || json.hasToken(JsonToken.VALUE_FALSE)) {
      return json.getBooleanValue();
    }
    boolean number =
        json.hasToken(JsonToken.VALUE_NUMBER_INT) || json.hasToken(JsonToken.VALUE_NUMBER_FLOAT);
    return number ? json.getNumberValue() : json.getValueAsString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Row row) {
      json.writeStartObject();
      for (String field : row.fields()) {
        json.writeFieldName(field);
        write(json, row.get(field));
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }
}
