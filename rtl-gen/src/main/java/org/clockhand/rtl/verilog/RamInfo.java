package org.clockhand.rtl.verilog;

/**
 * One RAM instance.
 *
 * @param path the instance names that lead to it from the top, joined by dots
 * @param module the Verilog module that holds its array
 * @param purpose its tag for cost reports, empty if it has none
 */
public record RamInfo(String path, String module, int depth, int width, String purpose) {

  public long bits() {
    return (long) depth * width;
  }
}
