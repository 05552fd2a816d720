package org.clockhand.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Results as one JSON array, with an object on each line. */
final class JsonResults {
  private JsonResults() {}

  static String render(List<Row> rows) {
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
