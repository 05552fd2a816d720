package org.clockhand.rtl.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;

/** A SpinalHDL {@code BlackBox} with a design's ports. */
final class SpinalBlackBox {
  private static final String TEMPLATE =
      """
      // ${mark}
      import spinal.core._

      /** ${summary}
        *
        * Its reset is synchronous, and SpinalHDL's is asynchronous by default. Build it under
        * ClockDomainConfig(resetKind = SYNC), or pass allowAsyncReset = true if your reset lasts
        * over a rising edge and is released in step with the clock.
        *
        * @param rtl the folder of the Verilog files
        */
      class ${class}(rtl: String = ".", allowAsyncReset: Boolean = false) extends BlackBox {
        setDefinitionName("${top}")

        val io = new Bundle {
      ${ports}
        }
        noIoPrefix()

        require(ClockDomain.current.config.clockEdge == RISING, "${top} needs a rising clock edge")
        require(
          ClockDomain.current.config.resetKind == SYNC || allowAsyncReset,
          "${top} has a synchronous reset: use ClockDomainConfig(resetKind = SYNC)"
        )
        mapClockDomain(clock = io.clk, reset = io.rst, resetActiveLevel = HIGH)

      ${files}
      }
      """;

  private SpinalBlackBox() {}

  static String text(VerilogDesign design, Ports ports, String summary) {
    String files =
        design.files().keySet().stream()
            .map(file -> "  addRTLPath(rtl + \"/" + file + "\")")
            .collect(joining("\n"));
    return TEMPLATE
        .replace("${mark}", VerilogFolder.NOTICE)
        .replace("${summary}", summary)
        .replace("${class}", className(design.top()))
        .replace(
            "${ports}",
            design.ports().stream().map(port -> port(port, ports)).collect(joining("\n")))
        .replace("${files}", files)
        .replace("${top}", design.top());
  }

  /** With its suffix it is no Scala keyword, and hides no class of SpinalHDL. */
  static String className(String top) {
    String camel =
        Arrays.stream(top.split("_"))
            .filter(word -> !word.isEmpty())
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(joining());
    return (Character.isLetter(camel.charAt(0)) ? "" : "Top") + camel + "BlackBox";
  }

  /** A number stays one even if it has one bit, so that users' code fits every size. */
  private static String port(Port port, Ports ports) {
    boolean number =
        ports.named(port.name()).filter(field -> field.kind() == Field.Kind.NUMBER).isPresent();
    String type =
        number || port.width() > 1
            ? (number ? "UInt(" : "Bits(") + port.width() + " bits)"
            : "Bool()";
    String direction = port.direction() == Port.Direction.INPUT ? "in" : "out";
    return "    val %s = %s(%s)".formatted(port.name(), direction, type);
  }
}
