package org.clockhand.model.trace;

import java.util.List;

/** Memory accesses: {@code l} or {@code s}, an address, and a count that is not a repeat. */
final class AddressLines extends LineFormat {
  AddressLines(TraceInput input, Layout layout) {
    super(input, layout, true);
  }

  static boolean matches(List<String> fields) {
    return fields.size() == 3
        && (fields.get(0).equalsIgnoreCase("l") || fields.get(0).equalsIgnoreCase("s"))
        && fields.get(1).regionMatches(true, 0, "0x", 0, 2);
  }

  @Override
  void parse(RequestBatch batch) {
    expectFields(3, 3, "l or s, an address and a count");
    if (!fields.is(0, "l") && !fields.is(0, "s")) {
      throw lines.error(
          "%s is neither l nor s. Correct it, or check --format."
              .formatted(Bytes.excerpt(fields.text(0))));
    }
    batch.add(keys.hexadecimal(fields, 1, "address"));
  }
}
