package org.clockhand.testbench.cosim.bench;

import java.util.Map;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.port.Channel;

/**
 * A channel of the design, at the widths that it has there.
 *
 * @param place the word of its valid in the record. Ready follows, and then the payload
 * @param words how many the payload takes
 * @param fields by their names in the bundle, in its order
 */
public record ChannelPins(
    Channel<?> declared, int place, int words, Map<String, PlacedField> fields) {
  /** {@code offset} counts words from the start of the payload. */
  public record PlacedField(String name, String port, int offset, int bits) {}

  String name() {
    return declared.name();
  }

  PlacedField field(String name) {
    PlacedField field = fields.get(name);
    if (field == null) {
      throw new InputException(
          "%s has no field '%s'. Choose from %s.".formatted(name(), name, fields.keySet()));
    }
    return field;
  }

  /** As channel.h reads it. */
  void writeTo(BenchInput input) {
    input.words(place).text(name()).text(declared.valid().name()).text(declared.ready().name());
    input.words(words, fields.size());
    for (PlacedField field : fields.values()) {
      String label = field.port().replace(name() + "_", "");
      input.text(field.name()).text(label).words(field.offset(), field.bits());
    }
  }
}
