package org.clockhand.testbench.synth;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.clockhand.rtl.export.Chip;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.rtl.verilog.VerilogDesign;

/**
 * An FPGA family.
 *
 * @param command the Yosys command, which runs with its defaults
 * @param unitsFlag what stops it from flattening
 * @param lutTypes a pattern for the names of its LUTs, as {@code ffTypes} is for flip-flops
 * @param blockBits the size of each type of block RAM
 */
record Fpga(
    String command,
    String unitsFlag,
    String lutTypes,
    String ffTypes,
    Map<String, Long> blockBits,
    Chip largest)
    implements Technology {

  static final Fpga ICE40 =
      new Fpga(
          "synth_ice40",
          " -noflatten",
          "SB_LUT4",
          "SB_DFF.*",
          Map.of("SB_RAM40_4K", 4096L),
          Chip.ICE40);
  static final Fpga ECP5 =
      new Fpga(
          "synth_ecp5",
          " -noflatten",
          "LUT4",
          "TRELLIS_FF",
          Map.of("DP16KD", 18_432L, "PDPW16KD", 18_432L),
          Chip.ECP5);
  static final Fpga XC7 =
      new Fpga(
          "synth_xilinx",
          "",
          "LUT[1-6]",
          "FD[CPRS]E(_1)?",
          Map.of("RAMB18E1", 18_432L, "RAMB36E1", 36_864L),
          Chip.XC7);

  /** No chip has as many, and Yosys would take minutes to hours to say so. */
  private static final long MOST_BLOCKS_TO_MAP = 2048;

  @Override
  public List<String> script(VerilogDesign design, boolean keepUnits) {
    return List.of(
        "read_verilog " + String.join(" ", design.files().keySet()),
        command + (keepUnits ? unitsFlag : "") + " -top " + design.top());
  }

  @Override
  public Cost cost(Map<String, Long> cells) {
    long blocks = 0;
    long bits = 0;
    for (Map.Entry<String, Long> type : blockBits.entrySet()) {
      long count = cells.getOrDefault(type.getKey(), 0L);
      blocks += count;
      bits += count * type.getValue();
    }
    return new Cost(
        cells,
        OptionalLong.of(count(cells, lutTypes)),
        count(cells, ffTypes),
        OptionalLong.of(blocks),
        OptionalLong.of(bits),
        OptionalDouble.empty());
  }

  boolean tooLargeToMap(VerilogDesign design) {
    return MemorySplit.of(design).total() > MOST_BLOCKS_TO_MAP * largest.blockBits();
  }

  /** The shortages that show without a tool. */
  List<Shortage> shortages(VerilogDesign design) {
    List<Shortage> found = new ArrayList<>();
    check(found, "bits of RAM", MemorySplit.of(design).total(), largest.ramBits());
    checkPins(found, design);
    return List.copyOf(found);
  }

  List<Shortage> shortages(VerilogDesign design, Cost cost) {
    List<Shortage> found = new ArrayList<>();
    long blocks = (cost.ramBlockBits().orElse(0) + largest.blockBits() - 1) / largest.blockBits();
    check(found, "RAM blocks", blocks, largest.blocks());
    check(found, "LUTs", cost.luts().orElse(0), largest.luts());
    check(found, "flip-flops", cost.ffs(), largest.ffs());
    checkPins(found, design);
    return List.copyOf(found);
  }

  private void checkPins(List<Shortage> found, VerilogDesign design) {
    check(found, "pins", Chip.pinsOf(design), largest.pins());
  }

  private void check(List<Shortage> found, String resource, long needed, long available) {
    if (needed > available) {
      found.add(new Shortage(largest.name(), resource, needed, available));
    }
  }

  private static long count(Map<String, Long> cells, String types) {
    return cells.entrySet().stream()
        .filter(cell -> cell.getKey().matches(types))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
