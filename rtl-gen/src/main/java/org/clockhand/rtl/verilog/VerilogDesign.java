package org.clockhand.rtl.verilog;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A printed design.
 *
 * @param top the name of the top module
 * @param files file name to text, one module a file, each before the modules that use it
 * @param ports the top module's ports, in order, with {@code clk} and {@code rst} where it has them
 * @param rams every RAM instance in the hierarchy
 */
public record VerilogDesign(
    String top, Map<String, String> files, List<Port> ports, List<RamInfo> rams) {

  public VerilogDesign {
    files = Collections.unmodifiableMap(new LinkedHashMap<>(files));
    ports = List.copyOf(ports);
    rams = List.copyOf(rams);
  }
}
