package org.clockhand.rtl.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;

/** The templates of {@code constraints/}, one for each kind of tool. */
public enum Constraints {
  SDC,
  XDC,
  LPF,
  PCF;

  public static final double DEFAULT_MHZ = 50;

  private static final double IO_SHARE = 0.2;

  /** The end of a file's name, without its dot. */
  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The template, filled in with the design's ports and the rate of its clock. */
  public String text(VerilogDesign design, double mhz) {
    checkClock(mhz);
    return template()
        .replace("${mhz}", decimal(mhz))
        .replace("${period_ns}", decimal(periodNs(mhz)))
        .replace("${io_ns}", decimal(IO_SHARE * periodNs(mhz)))
        .replace("${inputs}", ports(design, Port.Direction.INPUT))
        .replace("${outputs}", ports(design, Port.Direction.OUTPUT))
        .replace("${top}", design.top());
  }

  /** Throws {@link InputException} unless the tools can work with this rate. */
  public static void checkClock(double mhz) {
    if (!(mhz >= 0.1 && mhz <= 10_000)) {
      throw new InputException(
          "A clock cannot run at " + mhz + " MHz. Give --clock-mhz a rate from 0.1 to 10000.");
    }
  }

  /** The period that the files state, which is in whole picoseconds. */
  public static double periodNs(double mhz) {
    return Math.round(1e6 / mhz) / 1e3;
  }

  static String decimal(double value) {
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String ports(VerilogDesign design, Port.Direction direction) {
    return design.ports().stream()
        .filter(port -> port.direction() == direction && !port.name().equals("clk"))
        .map(port -> port.name() + (port.width() > 1 ? "[*]" : ""))
        .collect(joining(" "));
  }

  private String template() {
    String name = "/constraints/clockhand." + extension();
    try (InputStream in = requireNonNull(Constraints.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
