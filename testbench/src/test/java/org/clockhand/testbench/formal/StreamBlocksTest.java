package org.clockhand.testbench.formal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.rtl.hdl.Signals.allOf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.block.Arbiter;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.hdl.block.RoundRobin;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.testbench.formal.BlockRig.Item;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Proves each generic block once, for all time: it keeps the handshake, hands on every item once
 * and in order, and does not hang.
 */
@Tag("slow")
class StreamBlocksTest {
  private static final String TO_GATES =
      "read_verilog -formal %s; hierarchy -top top; proc -noopt; flatten; async2sync;"
          + " delete t:$scopeinfo t:$print; delete -output; memory_collect; memory_map; opt_clean;"
          + " techmap; setundef -undriven -anyseq; aigmap; write_aiger -zinit gates.aig";

  enum Block {
    STAGE(rig -> rig.expectAll(rig.source().staged("block"))),
    SKID_BUFFER(rig -> rig.expectAll(rig.source().skidded("block"))),
    QUEUE_OF_ONE(rig -> rig.expectAll(rig.source().queue("block", 1))),
    QUEUE_OF_TWO(rig -> rig.expectAll(rig.source().queue("block", 2))),
    QUEUE_OF_FOUR(rig -> rig.expectAll(rig.source().queue("block", 4))),
    KEEP_IF(StreamBlocksTest::keepEven),
    HALT_WHEN(StreamBlocksTest::haltAtWill),
    EAGER_FORK(rig -> fork(rig, Fork.Pace.EAGER)),
    REGISTERED_FORK(rig -> fork(rig, Fork.Pace.REGISTERED)),
    FORK_TOGETHER(rig -> fork(rig, Fork.Pace.TOGETHER)),
    JOIN(StreamBlocksTest::joinOddOnes),
    ROUND_ROBIN(StreamBlocksTest::dealAndCollect),
    ARBITER(rig -> merged(rig, Arbiter.merge(rig, "block", threeSources(rig)))),
    FRAME_ARBITER(
        rig -> frames(rig, Arbiter.mergeFrames(rig, "block", threeSources(rig), Item::last))),
    FAIR_ARBITER(StreamBlocksTest::shareFrames);

    private final Consumer<BlockRig> build;

    Block(Consumer<BlockRig> build) {
      this.build = build;
    }

    Map<String, String> verilog() {
      BlockRig rig = new BlockRig();
      build.accept(rig);
      rig.expectProgress();
      return Verilog.print(rig, "top").files();
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void isProved(Block block) throws IOException {
    assertThat(verdictOn(block.verilog())).contains("Property proved");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " :: ",
      textBlock =
          """
          STAGE :: !full_q || out_ready :: 1'b1
          SKID_BUFFER :: in_ready = empty_q :: in_ready = 1'b1
          QUEUE_OF_FOUR :: in_ready = !count_q[2] :: in_ready = 1'b1
          KEEP_IF :: in0_number[0] || out0_ready :: 1'b1
          HALT_WHEN :: out0_ready && !halts :: out0_ready
          EAGER_FORK :: out1_valid = in0_valid && !b_taken_q :: out1_valid = in0_valid
          REGISTERED_FORK :: a_taken_q && b_taken_q :: a_taken_q
          FORK_TOGETHER :: in0_ready = out0_ready && :: in0_ready =
          JOIN :: with_in1_fire && in0_number[0] :: with_in1_fire
          ROUND_ROBIN :: collected_turn_q[1] ? unit_2_out_number :: collected_turn_q[1] ? unit_1_out_number
          ARBITER :: (|block_keeper_q) ? :: 1'b0 ?
          ARBITER :: out0_valid = |( :: out0_valid = 1'b0 && |(
          FRAME_ARBITER :: block_fire && block_last :: block_fire
          FAIR_ARBITER :: if (|block_turn) :: if (1'b0)
          """)
  void aPlantedFaultIsFound(Block block, String right, String wrong) throws IOException {
    Map<String, String> files = new HashMap<>(block.verilog());
    assertThat(String.join("", files.values())).contains(right);
    files.replaceAll((name, text) -> text.replace(right, wrong));
    assertThat(verdictOn(files)).contains("was asserted in frame");
  }

  private String verdictOn(Map<String, String> files) throws IOException {
    Folders.write(folder, files);
    Toolbox tools = Toolbox.system();
    String script = TO_GATES.formatted(String.join(" ", files.keySet()));
    tools.command(Tool.YOSYS).in(folder).add("-q", "-p", script).run();
    return tools
        .companion(Tool.YOSYS, "yosys-abc")
        .in(folder)
        .add("-s", "-c", "read gates.aig; fold; strash; pdr")
        .run();
  }

  private static void keepEven(BlockRig rig) {
    StreamOf<Item> in = rig.source();
    rig.expect(rig.sink(in.keepIf(in.field(Item::number).bit(0).not())), 0, 2);
  }

  private static void haltAtWill(BlockRig rig) {
    Signal halts = rig.input("halts", 1);
    StreamOf<Item> free = rig.source().haltWhen(halts);
    rig.assume("no_halt_under_an_offer", rig.delay("waits", free.stalled(), 0).and(halts).not());
    rig.assertThat("nothing_moves", halts.and(free.fire()).not());
    rig.needs(halts.not());
    rig.expectAll(free);
  }

  private static void fork(BlockRig rig, Fork.Pace pace) {
    Fork<Item> each = rig.source().fork(pace, "a", "b", "c");
    for (int branch = 0; branch < 3; branch++) {
      rig.expectAll(each.get(branch));
    }
  }

  /** Items 1, 3, 5 and 7 of the first meet items 0 to 3 of the second, and so on round. */
  private static void joinOddOnes(BlockRig rig) {
    StreamOf<Item> first = rig.source();
    StreamOf<Item> second = rig.source();
    Signal number = first.field(Item::number);
    StreamOf<Item> joined = first.join(second, number.bit(0));
    Signal isItsPartner = second.valid().and(second.field(Item::number).low(2).eq(number.high(2)));
    rig.assertThat("pairs", joined.valid().and(number.bit(0)).implies(isItsPartner));
    rig.expectAll(joined);
  }

  private static void dealAndCollect(BlockRig rig) {
    List<StreamOf<Item>> units = new ArrayList<>();
    for (StreamOf<Item> dealt : RoundRobin.deal(rig, "dealt", rig.source(), 3)) {
      units.add(dealt.staged("unit_" + units.size()));
    }
    rig.expectAll(RoundRobin.collect(rig, "collected", units));
  }

  /** While a source waits, each other ends at most one frame. */
  private static void shareFrames(BlockRig rig) {
    List<StreamOf<Item>> sources = threeSources(rig);
    StreamOf<Item> out = Arbiter.shareFrames(rig, "block", sources, Item::last);
    frames(rig, out);
    for (int i = 0; i < sources.size(); i++) {
      Reg overtaken = rig.reg("overtaken_" + i, 2, 0);
      Signal ends = out.fire().and(out.field(Item::last));
      overtaken.next(overtaken.add(ends.zeroExtend(2)).gate(sources.get(i).stalled()));
      rig.assertThat("none_starves_" + i, overtaken.lt(sources.size()));
    }
  }

  private static void frames(BlockRig rig, StreamOf<Item> items) {
    StreamOf<Item> out = merged(rig, items);
    Reg isOpen = rig.reg("is_open", 1, 0);
    Reg origin = rig.reg("origin", 2, 0);
    rig.when(
        out.fire(),
        () -> {
          isOpen.next(out.field(Item::last).not());
          origin.next(out.field(Item::origin));
        });
    rig.assertThat(
        "frames_stay_whole", allOf(isOpen, out.valid(), out.field(Item::origin).ne(origin)).not());
  }

  private static List<StreamOf<Item>> threeSources(BlockRig rig) {
    return List.of(rig.source(), rig.source(), rig.source());
  }

  private static StreamOf<Item> merged(BlockRig rig, StreamOf<Item> items) {
    StreamOf<Item> out = rig.sink(items);
    rig.assertThat("has_a_source", out.valid().implies(out.field(Item::origin).lt(3)));
    for (int origin = 0; origin < 3; origin++) {
      rig.expect(out, origin, 1);
    }
    return out;
  }
}
