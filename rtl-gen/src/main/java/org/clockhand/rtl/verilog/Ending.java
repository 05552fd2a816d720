package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.clockhand.rtl.hdl.netlist.Definition;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Property;

/** What follows a region's logic: its properties, and an end for the bits that nothing reads. */
final class Ending {
  private Ending() {}

  static String print(Region region, RegionPrinter logic, Namer namer) {
    String properties = properties(region, logic.printer, namer);
    String sink = region.view == View.FORMAL ? "" : sink(region, logic, namer);
    return Syntax.paragraphs(properties, sink);
  }

  private static String properties(Region region, ExprPrinter printer, Namer namer) {
    List<Property> properties = region.live.properties(region.view);
    if (properties.isEmpty()) {
      return "";
    }
    Definition definition = region.live.definition();
    String clock = printer.read(definition.clock(), 0, 1);
    String event = region.view == View.FORMAL ? "*" : "(posedge " + clock + ")";
    StringBuilder text = new StringBuilder("  always @" + event + " begin\n");
    text.append("    if (!" + printer.read(definition.reset(), 0, 1) + ") begin\n");
    for (Property property : properties) {
      String label = namer.claim(property.name());
      text.append(Syntax.comment(property.note(), 6));
      if (region.view == View.FORMAL) {
        String head = label + ": " + property.kind().name().toLowerCase(Locale.ROOT);
        text.append(printer.print(property.condition()).between("(", ");").after(head, 6));
      } else {
        text.append(
            printer.negate(property.condition()).between("(", ") begin").attachedTo("if ", 6));
        text.append(Layout.text("\"Assertion failed: %m." + label + "\");").after("$display(", 8));
        text.append("        $finish;\n      end\n");
      }
    }
    return text.append("    end\n  end\n").toString();
  }

  /** Linters take a wire called unused as the place where unread bits are meant to end. */
  private static String sink(Region region, RegionPrinter logic, Namer namer) {
    List<Layout> parts = new ArrayList<>(List.of(Layout.text("1'b0")));
    region.kept().forEach(value -> parts.add(logic.printer.print(value)));
    List<Net> readable = new ArrayList<>();
    if (region.view == View.HARDWARE) {
      region.live.ports().stream()
          .filter(port -> port.kind() == Net.Kind.INPUT && !port.formalOnly())
          .forEach(readable::add);
    }
    readable.addAll(logic.naming.declared);
    readable.forEach(net -> parts.addAll(logic.printer.unread(net)));
    if (parts.size() == 1) {
      return "";
    }
    String head = "wire " + namer.claim("unused_bits") + " =";
    return "  // Nothing needs these bits.\n"
        + Layout.filled(parts, ",").between("&{", "};").after(head, 2);
  }
}
