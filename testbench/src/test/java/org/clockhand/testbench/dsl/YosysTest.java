package org.clockhand.testbench.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.synth.PlainYosys;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Yosys makes of the printed Verilog, in synthesis and in proofs. */
@Tag("thorough")
class YosysTest {
  @TempDir Path folder;

  private final Component top = new Component("top") {};

  private Command formal(Component component, String script) throws IOException {
    VerilogDesign design = Verilog.print(component, "t");
    Folders.write(folder, design.files());
    String read = "read_verilog -formal " + String.join(" ", design.files().keySet());
    return Toolbox.system().command(Tool.YOSYS).in(folder).add("-q", "-p", read + "; " + script);
  }

  private Map<String, Long> cells(Component component, String synth) throws IOException {
    return PlainYosys.run(Verilog.print(component, "t"), folder, synth + " -top t; check -assert")
        .cells();
  }

  private static long count(Map<String, Long> cells, String pattern) {
    return cells.keySet().stream()
        .filter(cell -> cell.matches(pattern))
        .mapToLong(cells::get)
        .sum();
  }

  @Test
  void showcaseSynthesizesWithItsSixRamsInBlocks() throws IOException {
    assertThat(cells(new Showcase(50, 8), "synth_ice40")).containsEntry("SB_RAM40_4K", 6L);
  }

  @ParameterizedTest
  @CsvSource({
    "synth_ice40, SB_RAM40_4K, SB_DFF.*",
    "synth_ecp5, DP16KD|PDPW16KD, TRELLIS_FF|TRELLIS_DPR.*",
    "synth_xilinx -flatten, RAMB.*, FD.*|RAM[0-9].*"
  })
  void largeTablesBecomeBlockRamWithNoRegistersAround(String synth, String block, String others)
      throws IOException {
    table("words", 512, 32, false);
    table("tags", 512, 21, false);
    table("flags", 2048, 2, true);
    Map<String, Long> cells = cells(top, synth);
    assertThat(count(cells, block)).as("blocks among %s", cells).isBetween(3L, 9L);
    assertThat(count(cells, others)).as("other storage among %s", cells).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "synth_ice40, SB_DFFE",
    "synth_ecp5, TRELLIS_DPR16X4",
    "synth_xilinx -flatten, RAM32M"
  })
  void aTinyTableTakesNoBlock(String synth, String storage) throws IOException {
    table("words", 8, 4, false);

    Map<String, Long> cells = cells(top, synth);

    assertThat(cells).containsKey(storage);
    assertThat(count(cells, "SB_RAM.*|.*16KD|RAMB.*")).as("blocks among %s", cells).isZero();
  }

  private void table(String name, int depth, int width, boolean masked) {
    Ram ram = top.ram(name, depth, width, ReadDuringWrite.UNDEFINED);
    Wire write = top.input(name + "_write", 1);
    Wire to = top.input(name + "_to", ram.addressBits());
    Wire value = top.input(name + "_value", width);
    if (masked) {
      ram.write(write, to, value, top.input(name + "_mask", width));
    } else {
      ram.write(write, to, value);
    }
    Wire from = top.input(name + "_from", ram.addressBits());
    top.output(name, ram.read(top.input(name + "_read", 1), from));
  }

  @Test
  void nestedWhensBecomeClockEnablesAndPropertiesNothing() throws IOException {
    Wire flags = top.input("flags", 3);
    Wire value = top.input("value", 16);
    Reg held = top.reg("held", 16);
    top.when(flags.bit(0), () -> top.when(flags.bit(1), () -> held.next(value)))
        .elseWhen(flags.bit(2), () -> held.next(value.not()));
    top.output("held", held);
    top.cover("changes", held.ne(top.delay("last", held)));
    Map<String, Long> cells = cells(top, "synth_ice40");
    assertThat(cells).containsEntry("SB_DFFE", 16L);
    assertThat(count(cells, "SB_DFF.*")).isEqualTo(16);
  }

  /** The parent's claim reaches into a child's RAM, and only the right rule makes it true. */
  @ParameterizedTest
  @CsvSource({
    "NEW_DATA, NEW_DATA, true",
    "OLD_DATA, OLD_DATA, true",
    "OLD_DATA, NEW_DATA, false",
    "UNDEFINED, OLD_DATA, false"
  })
  void proofsSeeRamContentsAndGarbage(ReadDuringWrite rule, ReadDuringWrite claim, boolean holds)
      throws IOException {
    Component store = new Component("store") {};
    Wire command = store.input("command", 7);
    Ram ram = store.ram("table", 2, 2, rule);
    ram.write(command.bit(0), command.bit(1), command.slice(3, 2), command.slice(5, 4));
    Wire data = store.output("data", ram.read(command.bit(0).or(command.bit(1)), command.bit(6)));
    top.instance("store", store);
    command.set(top.input("command", 7));
    top.output("data", data);

    Signal some = top.anyConstant("some", 1);
    Signal asked = command.low(2).any().and(command.bit(6).eq(some));
    Signal word = ram.word(some);
    Signal expected = claim == ReadDuringWrite.NEW_DATA ? word : top.delay("earlier", word);
    top.when(top.delay("asked", asked, 0), () -> top.assertThat("right", data.eq(expected)));

    String script =
        "prep -flatten -top t; async2sync; memory_map; opt -keepdc;"
            + " sat -seq 5 -prove-asserts -set-assumes";
    Command.Outcome outcome = formal(top, script + " -verify").attempt();
    assertThat(outcome.output().strip())
        .isEqualTo(holds ? "" : "ERROR: Called with -verify and proof did fail!");
    assertThat(outcome.exitCode() == 0).isEqualTo(holds);
  }
}
