package org.clockhand.rtl.export;

import java.util.Locale;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.Entry;

/** A node's registers, for its data sheet and as a C header. */
final class RegisterMap {
  private static final String RULES =
      "An access has 32 bits. One that the map does not allow gets SLVERR. Read a counter's low word first, which holds its high word still.";

  private RegisterMap() {}

  static void addTo(DataSheet sheet, String top) {
    sheet.section("Registers", "%s `%s.h` has this map for C.\n\n", RULES, top);
    sheet.headings("Address", "Register", "Bytes", "Access", "Meaning");
    for (Entry entry : NodeRegisters.entries()) {
      sheet.row(
          address(entry), "`" + entry.name() + "`", entry.bytes(), access(entry), entry.meaning());
    }
  }

  static String header(EngineSpec spec, String top) {

    String prefix = top.toUpperCase(Locale.ROOT);
    var text =
        new StringBuilder(
            """
            // %s
            // The registers of %s, as offsets in bytes.
            // %s

            #ifndef %4$s_H
            #define %4$s_H

            #define %4$s_MAP_VERSION %5$d
            #define %4$s_COUNTER_BITS %6$d
            #define %4$s_LONGEST_NAME %7$d
            """
                .formatted(
                    VerilogFolder.NOTICE,
                    top,
                    RULES.replace(". Read", ".\n// Read"),
                    prefix,
                    NodeRegisters.VERSION,
                    spec.contentStore().counterBits(),
                    NodeRegisters.longestName(spec.contentStore())));
    for (Entry entry : NodeRegisters.entries()) {
      text.append(
          "\n// %s (%s, %d bytes).\n#define %s_%s %su\n"
              .formatted(
                  entry.meaning(),
                  access(entry),
                  entry.bytes(),
                  prefix,
                  entry.name(),
                  address(entry)));
    }
    return text.append("\n#endif\n").toString();
  }

  private static String address(Entry entry) {
    return "0x%03x".formatted(entry.address());
  }

  private static String access(Entry entry) {
    return entry.access().name().toLowerCase(Locale.ROOT).replace("_", " and ");
  }
}
