package org.clockhand.rtl.export;

import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.verilog.VerilogDesign;

/** A design's Scala file. Its classes are in a package, since no package can import from none. */
final class SpinalSource {
  private static final String TEMPLATE =
      """
      // %1$s
      import spinal.core._

      /** The black box below, for code that is in no package. */
      class %2$s(rtl: String = ".", allowAsyncReset: Boolean = false)
          extends clockhand.%2$s(rtl, allowAsyncReset)

      package clockhand {
      %3$s}
      """;

  private SpinalSource() {}

  /**
   * The whole file.
   *
   * @param summary must neither begin nor end a comment
   */
  static String text(VerilogDesign design, Ports ports, String summary) {
    String classes =
        new SpinalComponent(design.top(), ports).text(summary)
            + "\n"
            + SpinalBlackBox.text(design, ports, summary);
    return TEMPLATE.formatted(
        VerilogFolder.NOTICE,
        ScalaNames.blackBox(design.top()),
        classes.replaceAll("(?m)^(?=.)", "  "));
  }
}
