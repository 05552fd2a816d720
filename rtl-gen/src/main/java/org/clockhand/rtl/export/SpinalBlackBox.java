package org.clockhand.rtl.export;

import static java.util.stream.Collectors.joining;

import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;

/** A SpinalHDL {@code BlackBox} with a design's ports. */
final class SpinalBlackBox {
  private static final String TEMPLATE =
      """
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
        require(!ClockDomain.current.hasSoftResetSignal, "${top} has no soft reset")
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
        .replace("${summary}", summary)
        .replace("${class}", ScalaNames.blackBox(design.top()))
        .replace(
            "${ports}",
            design.ports().stream().map(port -> port(port, ports)).collect(joining("\n")))
        .replace("${files}", files)
        .replace("${top}", design.top());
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
    String member = ScalaNames.member(port.name());
    String pinName = member.equals(port.name()) ? "" : ".setName(\"" + port.name() + "\")";
    return "    val %s = %s(%s)%s".formatted(member, direction, type, pinName);
  }
}
