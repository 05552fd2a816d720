package org.clockhand.rtl.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.RamInfo;
import org.clockhand.rtl.verilog.VerilogDesign;

/** One page of Markdown on a design: what it is, its ports and its RAMs. */
final class DataSheet {
  /** Of the ports that the spec does not list. */
  private static final Map<String, String> MEANINGS =
      Map.of(
          "clk",
          "Clock, rising edge",
          "rst",
          "Synchronous reset, active high; one cycle is enough");

  private final StringBuilder page = new StringBuilder();

  DataSheet(EngineSpec spec, VerilogDesign design, Ports ports, String summary, double mhz) {
    PartHardware hardware = PartHardware.of(spec.part());
    page.append("<!-- %s -->\n# `%s`\n\n".formatted(VerilogFolder.NOTICE, design.top()))
        .append(summary)
        .append(
            """

            %s

            `%s.f` lists the Verilog-2005 files. The constraints ask for %s MHz;
            `clockhand synth` measures cells and the clock rate.

            Define `CLOCKHAND_ASSERT` in your simulator to check the handshakes and the invariants.
            """
                .formatted(hardware.usage(spec), design.top(), Constraints.decimal(mhz)));
    if (!spec.part().takesPackets() && spec.index() == Index.RAM) {
      page.append(
          "This is timing revision %d, which tells `clockhand cosim --rtl` what cycles to expect.\n"
              .formatted(TimingRevision.CURRENT));
    }
    if (spec.hashesKeys()) {
      page.append(
          "\nKeep the hash seed private, and so these files. Whoever knows it can choose keys that collide.\n");
    }
    hardware.worstStore(spec).ifPresent(cycles -> worstCase(spec, cycles));
    page.append(hardware.remarks(spec));
    if (spec.index() == Index.AXI) {
      new IndexSheet(spec, this).write(mhz);
    }
    if (spec.part().takesFrames()) {
      RegisterMap.addTo(this, design.top());
    }
    table("Ports", "Port", "Direction", "Bits", "Meaning");
    for (Port port : design.ports()) {
      String direction = port.direction().name().toLowerCase(Locale.ROOT);
      row(
          code(port.name()),
          direction,
          port.width(),
          ports
              .named(port.name())
              .map(Field::meaning)
              .orElseGet(() -> requireNonNull(MEANINGS.get(port.name()))));
    }
    rams(design);
    memory(spec, MemorySplit.of(design));
  }

  /** Adds the fields of an AXI4-Stream port. */
  void layout(String port, DataLayout layout) {
    table("Fields of " + code(port), "Bits", "Field", "Meaning");
    for (DataLayout.Place place : layout.places()) {
      row(place.bits(), code(place.field().name()), place.field().meaning());
    }
  }

  String text() {
    return page.toString();
  }

  private void worstCase(EngineSpec spec, int cycles) {
    page.append("\n## Worst case\n\n")
        .append(
            "While its answers are taken at once, a store that has begun is over within %s cycles.\n"
                .formatted(grouped(cycles)));
    if (spec.policy().canLimitMoves() && spec.policy().maxMoves().isEmpty()) {
      page.append("That grows with the entries. The option `max-moves` bounds it.\n");
    }
  }

  private void rams(VerilogDesign design) {
    if (design.rams().isEmpty()) {
      return;
    }
    table("RAMs", "Module", "Words", "Bits", "Instances", "Holds");
    Map<String, List<RamInfo>> modules =
        design.rams().stream().collect(groupingBy(RamInfo::module, LinkedHashMap::new, toList()));
    modules.forEach(
        (module, rams) -> {
          String uses = rams.stream().map(RamInfo::purpose).distinct().collect(joining(", "));
          row(code(module), rams.get(0).depth(), rams.get(0).width(), rams.size(), uses);
        });
    page.append(
        """

        Each has one synchronous read port and one write port, and a macro may replace its file. Read
        data must hold until the next read. Nothing relies on initial contents, or on a read of the word
        being written. Every write is of a whole word.
        """);
  }

  private void memory(EngineSpec spec, MemorySplit memory) {
    table("Memory", "For", "Bits");
    memory.bits().forEach((purpose, bits) -> row(purpose, grouped(bits)));
    row("total", grouped(memory.total()));
    PaperCost.of(spec)
        .ifPresent(paper -> row("by the paper's " + code(paper.formula()), grouped(paper.bits())));
  }

  void section(String title, String format, Object... values) {
    add("\n## " + title + "\n\n" + format, values);
  }

  void add(String format, Object... values) {
    page.append(String.format(Locale.ROOT, format, values));
  }

  void table(String title, Object... headings) {
    section(title, "");
    headings(headings);
  }

  void headings(Object... headings) {
    row(headings);
    page.append("| --- ".repeat(headings.length)).append("|\n");
  }

  void row(Object... cells) {
    page.append(Arrays.stream(cells).map(String::valueOf).collect(joining(" | ", "| ", " |\n")));
  }

  private static String code(String text) {
    return "`" + text + "`";
  }

  static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
