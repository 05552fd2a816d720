package org.clockhand.rtl.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.ElaborationException;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Simulator;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.junit.jupiter.api.Test;

/** Bundles. The handshake of each combinator is proved in {@code StreamBlocksTest}. */
class StreamOfTest {
  private record Range(Field start, Field bytes) implements Bundle {}

  private record Read(Field tag, Range range, Field urgent) implements Bundle {}

  private record Done(Field tag, Field bytes) implements Bundle {}

  private static final Field TAG = Field.bits("tag", 4, "Whose it is");
  private static final Read READ =
      new Read(
          TAG,
          new Range(
              Field.number("start", 8, "Where"), Field.number("bytes", 8, "How many to read")),
          Field.flag("urgent", "It cannot wait").onlyIf(false));
  private static final Done DONE = new Done(TAG, Field.number("bytes", 8, "How many were read"));

  private final Blank top = new Blank();
  private final StreamOf<Read> in = StreamOf.input(top, Channel.of("in", "A read", READ));
  private final StreamOf<Done> out = StreamOf.output(top, Channel.of("out", "Its end", DONE));

  @Test
  void portsFollowTheRecordAndCarryItsMeanings() {
    in.map(DONE).with(Done::bytes, 1).to(out);
    VerilogDesign design = Verilog.print(top, "top");
    assertThat(design.ports().stream().map(port -> port.name()).limit(6))
        .containsExactly("in_valid", "in_ready", "in_tag", "in_start", "in_bytes", "out_valid");
    assertThat(design.files().get("top.v")).containsPattern("in_bytes, +// How many to read\\.");
  }

  @Test
  void mapKeepsTheSharedFieldsAndWithSetsOthers() {
    in.map(DONE).with(Done::bytes, in.field(read -> read.range().bytes()).sub(1)).to(out);
    Simulator simulator = new Simulator(top);
    simulator.poke(in.field(Read::tag), 9).poke(in.field(read -> read.range().bytes()), 20);
    assertThat(simulator.peek(out.field(Done::tag))).isEqualTo(9);
    assertThat(simulator.peek(out.field(Done::bytes))).isEqualTo(19);
  }

  @Test
  void aFieldThatOnlySharesItsNameIsNotKept() {
    assertThatThrownBy(() -> in.map(DONE).to(out))
        .isInstanceOf(ElaborationException.class)
        .hasMessageContainingAll("StreamOfTest.java", "'bytes'", "has no value since map");
  }

  @Test
  void anAbsentFieldIsAnErrorUnlessZeroWillDo() {
    assertThatThrownBy(() -> in.field(Read::urgent)).hasMessageContaining("no field 'urgent'");
    assertThat(in.fieldOrZero(Read::urgent)).isSameAs(Signals.FALSE);
  }

  @Test
  void aStreamThatNothingTakesIsAnError() {
    in.map(DONE).with(Done::bytes, 1).fork(Fork.Pace.EAGER, "used", "forgotten").get(0).to(out);
    assertThatThrownBy(() -> Verilog.print(top, "top"))
        .hasMessageContainingAll("StreamOfTest.java", "'forgotten_ready' is never driven");
  }

  @Test
  void aBundleIsARecordOfFields() {
    record Counted(Field tag, int count) implements Bundle {}
    assertThatThrownBy(new Counted(TAG, 1)::fields).hasMessageContaining("cannot carry 'count'");
    assertThatThrownBy(new Bundle() {}::fields).hasMessageContaining("is no record");
  }

  @Test
  void aQueueHoldsAPowerOfTwo() {
    assertThatThrownBy(() -> in.queue("reads", 3)).hasMessageContaining("Choose a power of two");
  }

  @Test
  void blocksAreNamedAfterWhatTheyHold() {
    in.queue("reads", 1).map(DONE).with(Done::bytes, 1).staged("done").to(out);
    assertThat(Verilog.print(top, "top").files())
        .containsOnlyKeys("top.v", "top_reads_queue.v", "top_done_stage.v");
  }
}
