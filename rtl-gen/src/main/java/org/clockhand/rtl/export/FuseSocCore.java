package org.clockhand.rtl.export;

import static java.util.stream.Collectors.joining;

import org.clockhand.rtl.verilog.VerilogDesign;

/** A FuseSoC core file. Names are quoted, since YAML reads some words, such as "on", as truths. */
final class FuseSocCore {
  private static final String TEMPLATE =
      """
      CAPI=2:
      # ${mark}
      name: "clockhand:engines:${top}:0"
      description: "${summary}"

      filesets:
        rtl:
          file_type: verilogSource-2005
          files:
      ${files}
        ice40:
          files:
            - "${top}.pcf": {file_type: PCF}
        ecp5:
          files:
            - "${top}.lpf": {file_type: LPF}

      targets:
        # What a core that depends on this one gets. Its own constraints cover the engine.
        default:
          filesets: [rtl]
          toplevel: "${top}"
        lint:
          filesets: [rtl]
          toplevel: "${top}"
          flow: lint
          flow_options:
            tool: verilator
            verilator_options: [-Wall]
        ice40:
          filesets: [rtl, ice40]
          toplevel: "${top}"
          flow: icestorm
          flow_options:
            nextpnr_options: [--hx8k, --package, ct256, --pcf-allow-unconstrained]
        ecp5:
          filesets: [rtl, ecp5]
          toplevel: "${top}"
          flow: trellis
          flow_options:
            nextpnr_options: [--85k, --package, CABGA756, --lpf-allow-unconstrained]
      """;

  private FuseSocCore() {}

  static String text(VerilogDesign design, String summary) {
    String files =
        design.files().keySet().stream()
            .map(file -> "      - \"" + file + "\"")
            .collect(joining("\n"));
    return TEMPLATE
        .replace("${mark}", VerilogFolder.NOTICE)
        .replace("${summary}", summary)
        .replace("${files}", files)
        .replace("${top}", design.top());
  }
}
