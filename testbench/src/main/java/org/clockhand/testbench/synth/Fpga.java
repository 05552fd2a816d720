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
 * @param flatCommand the Yosys command that synthesizes a design as one module
 * @param unitsCommand the one that keeps its modules apart
 * @param lutTypes a pattern for the names of its LUTs, as {@code ffTypes} is for flip-flops
 * @param blockBits the size of each type of block RAM
 */
record Fpga(
    String flatCommand,
    String unitsCommand,
    String lutTypes,
    String ffTypes,
    Map<String, Long> blockBits,
    Chip largest)
    implements Technology {

  static final Fpga ICE40 =
      new Fpga(
          "synth_ice40",
          "synth_ice40 -noflatten",
          "SB_LUT4",
          "SB_DFF.*",
          Map.of("SB_RAM40_4K", 4096L),
          Chip.ICE40);
  static final Fpga ECP5 =
      new Fpga(
          "synth_ecp5",
          "synth_ecp5 -noflatten",
          "LUT4",
          "TRELLIS_FF",
          Map.of("DP16KD", 18_432L, "PDPW16KD", 18_432L),
          Chip.ECP5);
  static final Fpga XC7 = xilinx("-abc9", "E1", Chip.XC7);
  static final Fpga XCUP = xilinx("-family xcup -uram", "E2", Chip.XCUP);

  /** The LUTs that a cell of LUT RAM or a shift register takes, by a pattern for its type. */
  private static final Map<String, Integer> MEMORY_LUTS =
      Map.of(
          "RAM(16|32|64)X1S|SRLC?(16|32)E?", 1,
          "RAM(16|32|64)X1D|RAM128X1S", 2,
          "RAM(32|64)M|RAM128X1D|RAM256X1S", 4,
          // Four hold the bits, and the write port takes the place of two more.
          "TRELLIS_DPR16X4", 6,
          "RAM32M16|RAM64M8|RAM256X1D|RAM512X1S|RAM32X16DR8|RAM64X8SW", 8);

  /** No chip has as many, and Yosys would take minutes to hours to say so. */
  private static final long MOST_BLOCKS_TO_MAP = 2048;

  private static Fpga xilinx(String flags, String blockSuffix, Chip largest) {
    return new Fpga(
        "synth_xilinx -flatten " + flags,
        "synth_xilinx " + flags,
        "LUT[1-6]",
        "FD[CPRS]E(_1)?",
        Map.of("RAMB18" + blockSuffix, 18_432L, "RAMB36" + blockSuffix, 36_864L),
        largest);
  }

  @Override
  public List<String> script(String top, boolean keepUnits) {
    String synth = (keepUnits ? unitsCommand : flatCommand) + " -top " + top;
    if (equals(XCUP)) {
      // Yosys 0.23 takes a LUT RAM of 512 words for one of 65,536, and aborts when it builds that.
      // So the deeper RAMs are mapped first, with no LUT RAM, while the others go by another type.
      return List.of(
          synth + " -run :map_memory",
          "chtype -set shallow_ram t:$mem_v2 r:SIZE<=256 a:ram_style %u %i",
          synth + " -nolutram -run map_memory:map_ffram",
          "chtype -map shallow_ram $mem_v2",
          synth + " -run map_memory:");
    }
    if (!equals(XC7)) {
      return List.of(synth);
    }
    // Yosys 0.23 aborts in abc9 on a block RAM's signal that is wider than its port, and on the
    // parity inputs that it leaves open in a cascade. The pass "hierarchy" trims and ties them.
    return List.of(
        synth + " -run :map_luts",
        "setattr -set defaultvalue 4'b0000 =RAMB36E1/DIP?DIP",
        "hierarchy",
        synth + " -run map_luts:",
        YosysSta.NAME_FLIP_FLOPS);
  }

  @Override
  public List<String> timingScript(String top) {
    return equals(XC7) ? YosysSta.script(top) : List.of();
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
    long memoryLuts =
        MEMORY_LUTS.entrySet().stream()
            .mapToLong(types -> types.getValue() * count(cells, types.getKey()))
            .sum();
    return new Cost(
        cells,
        OptionalLong.of(count(cells, lutTypes) + memoryLuts),
        OptionalLong.of(memoryLuts),
        count(cells, ffTypes),
        OptionalLong.of(blocks),
        OptionalLong.of(bits),
        hasUltraRam() ? OptionalLong.of(count(cells, "URAM288(_BASE)?")) : OptionalLong.empty(),
        OptionalDouble.empty());
  }

  boolean tooLargeToMap(VerilogDesign design) {
    long bits = hasUltraRam() ? Chip.ULTRA_RAM_BITS : largest.blockBits();
    return MemorySplit.of(design).total() > MOST_BLOCKS_TO_MAP * bits;
  }

  private boolean hasUltraRam() {
    return largest.ultraRams() > 0;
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
    check(found, "UltraRAMs", cost.ultraRams().orElse(0), largest.ultraRams());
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
