package org.clockhand.testbench.cosim;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.Pins;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.Port.Direction;
import org.clockhand.testbench.cosim.Layout.Field;
import org.clockhand.testbench.cosim.Layout.Input;
import org.clockhand.testbench.cosim.Layout.Output;

/**
 * An engine's cycle in three words: flags and slot, the key, the evicted key. A fourth holds the
 * ports that only some engines have.
 */
final class EngineLayout {
  static final int WORDS = 3;

  private static final int RST = 0;
  private static final int REQ_VALID = 1;
  private static final int REQ_OP = 2;
  private static final int RSP_READY = 4;
  private static final int CHECK_HANDSHAKES = 5;
  private static final int CHECK_RESPONSE = 6;
  private static final int REQ_READY = 8;
  private static final int RSP_VALID = 9;
  private static final int RSP_HIT = 10;
  private static final int RSP_STORED = 11;
  private static final int RSP_GHOST = 12;
  private static final int RSP_EVICTED = 13;
  private static final int RSP_SLOT = 32;
  private static final int RSP_FREED = 32;

  private EngineLayout() {}

  /** Expected values keep all their bits, so a model that exceeds a port's width is a mismatch. */
  static Layout of(EngineSpec spec) {
    List<Input> inputs =
        new ArrayList<>(
            List.of(
                input("rst", flag(RST)),
                input("req_valid", flag(REQ_VALID)),
                input("req_op", new Field(0, REQ_OP, 2)),
                input("req_key", new Field(1, 0, spec.keyBits())),
                input("rsp_ready", flag(RSP_READY))));
    List<Output> outputs =
        new ArrayList<>(
            List.of(
                output("req_ready", 1, flag(REQ_READY), CHECK_HANDSHAKES),
                output("rsp_valid", 1, flag(RSP_VALID), CHECK_HANDSHAKES),
                output("rsp_hit", 1, flag(RSP_HIT), CHECK_RESPONSE),
                output("rsp_stored", 1, flag(RSP_STORED), CHECK_RESPONSE),
                output("rsp_ghost", 1, flag(RSP_GHOST), CHECK_RESPONSE),
                output("rsp_slot", spec.slotBits(), new Field(0, RSP_SLOT, 32), CHECK_RESPONSE),
                output("rsp_evicted", 1, flag(RSP_EVICTED), CHECK_RESPONSE),
                output("rsp_evicted_key", spec.keyBits(), new Field(2, 0, 64), CHECK_RESPONSE)));
    if (spec.windowBits() > 0) {
      inputs.add(input("req_window", new Field(WORDS, 0, spec.windowBits())));
    }
    if (spec.freedBits() > 0) {
      outputs.add(
          output("rsp_freed", spec.freedBits(), new Field(WORDS, RSP_FREED, 32), CHECK_RESPONSE));
    }
    int words = WORDS + (spec.windowBits() + spec.freedBits() > 0 ? 1 : 0);
    return new Layout(words, true, List.copyOf(inputs), List.copyOf(outputs));
  }

  /** Adds a cycle. Its outputs are compared if {@code checked}: the response only while valid. */
  static void add(Records records, Pins pins, boolean checked) {
    records.add(
        bit(pins.rst, RST)
            | bit(pins.reqValid, REQ_VALID)
            | ((long) pins.reqOp.code() << REQ_OP)
            | bit(pins.rspReady, RSP_READY)
            | bit(checked, CHECK_HANDSHAKES)
            | bit(checked && pins.rspValid, CHECK_RESPONSE)
            | bit(pins.reqReady, REQ_READY)
            | bit(pins.rspValid, RSP_VALID)
            | response(pins));
    records.add(pins.reqKey);
    records.add(pins.rspEvictedKey);
    if (records.wordsPerCycle() > WORDS) {
      records.add(Integer.toUnsignedLong(pins.reqWindow) | ((long) pins.rspFreed << RSP_FREED));
    }
  }

  /** All of the response but the evicted key and the freed slots. */
  static long response(Pins pins) {
    return bit(pins.rspHit, RSP_HIT)
        | bit(pins.rspStored, RSP_STORED)
        | bit(pins.rspGhost, RSP_GHOST)
        | bit(pins.rspEvicted, RSP_EVICTED)
        | ((long) pins.rspSlot << RSP_SLOT);
  }

  private static long bit(boolean set, int position) {
    return (long) (set ? 1 : 0) << position;
  }

  private static Field flag(int position) {
    return new Field(0, position, 1);
  }

  private static Input input(String name, Field value) {
    return new Input(new Port(name, Direction.INPUT, value.bits()), value);
  }

  private static Output output(String name, int width, Field value, int guard) {
    return new Output(new Port(name, Direction.OUTPUT, width), value, flag(guard));
  }
}
