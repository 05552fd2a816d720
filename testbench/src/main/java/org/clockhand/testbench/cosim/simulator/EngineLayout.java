package org.clockhand.testbench.cosim.simulator;

import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.clockhand.testbench.cosim.simulator.Layout.Field;
import org.clockhand.testbench.cosim.simulator.Layout.Input;
import org.clockhand.testbench.cosim.simulator.Layout.Output;

/**
 * An engine's cycle in three words: flags and slot, the key, the evicted key. A fourth holds the
 * ports that only some engines have. {@link PortStyle} says which ports the fields belong to.
 */
public final class EngineLayout {
  static final int WORDS = 3;

  static final Field RST = flag(0);
  static final Field REQ_VALID = flag(1);
  static final Field REQ_OP = new Field(0, 2, 2);
  static final Field RSP_READY = flag(4);
  static final Field CHECK_HANDSHAKES = flag(5);
  static final Field CHECK_RESPONSE = flag(6);
  static final Field ZERO = flag(7);
  static final Field REQ_READY = flag(8);
  static final Field RSP_VALID = flag(9);
  static final Field RSP_HIT = flag(10);
  static final Field RSP_STORED = flag(11);
  static final Field RSP_GHOST = flag(12);
  static final Field RSP_EVICTED = flag(13);

  // Expected values keep all their bits, so a model that exceeds a port's width is a mismatch.
  static final Field RSP_SLOT = new Field(0, 32, 32);
  static final Field REQ_KEY = new Field(1, 0, 64);
  static final Field RSP_EVICTED_KEY = new Field(2, 0, 64);
  static final Field REQ_WINDOW = new Field(WORDS, 0, 32);
  static final Field RSP_FREED = new Field(WORDS, 32, 32);

  private EngineLayout() {}

  static Layout of(EngineSpec spec, List<Input> inputs, List<Output> outputs) {
    int words = WORDS + (spec.windowBits() + spec.freedBits() > 0 ? 1 : 0);
    Map<String, Integer> flags =
        Map.of(
            "RST_BIT", RST.shift(),
            "REQ_VALID_BIT", REQ_VALID.shift(),
            "REQ_READY_BIT", REQ_READY.shift(),
            "RSP_VALID_BIT", RSP_VALID.shift(),
            "RSP_READY_BIT", RSP_READY.shift(),
            "CHECK_RESPONSE_BIT", CHECK_RESPONSE.shift());
    return new Layout(words, true, List.copyOf(inputs), List.copyOf(outputs), flags);
  }

  /** Adds a cycle. Its outputs are compared if {@code checked}: the response only while valid. */
  public static void add(Records records, Pins pins, boolean checked) {
    records.add(
        bit(pins.rst, RST)
            | bit(pins.reqValid, REQ_VALID)
            | ((long) pins.reqOp.code() << REQ_OP.shift())
            | bit(pins.rspReady, RSP_READY)
            | bit(checked, CHECK_HANDSHAKES)
            | bit(checked && pins.rspValid, CHECK_RESPONSE)
            | bit(pins.reqReady, REQ_READY)
            | bit(pins.rspValid, RSP_VALID)
            | response(pins));
    records.add(pins.reqKey);
    records.add(pins.rspEvictedKey);
    if (records.wordsPerCycle() > WORDS) {
      records.add(
          Integer.toUnsignedLong(pins.reqWindow) | ((long) pins.rspFreed << RSP_FREED.shift()));
    }
  }

  /** The inverse of {@link #add}. */
  public static void read(long[] record, Pins pins) {
    pins.rst = isSet(record, RST);
    pins.reqValid = isSet(record, REQ_VALID);
    pins.reqOp = Op.of((int) value(record, REQ_OP));
    pins.reqKey = value(record, REQ_KEY);
    pins.rspReady = isSet(record, RSP_READY);
    pins.reqReady = isSet(record, REQ_READY);
    pins.rspValid = isSet(record, RSP_VALID);
    pins.rspHit = isSet(record, RSP_HIT);
    pins.rspStored = isSet(record, RSP_STORED);
    pins.rspGhost = isSet(record, RSP_GHOST);
    pins.rspSlot = (int) value(record, RSP_SLOT);
    pins.rspEvicted = isSet(record, RSP_EVICTED);
    pins.rspEvictedKey = value(record, RSP_EVICTED_KEY);
    if (record.length > WORDS) {
      pins.reqWindow = (int) value(record, REQ_WINDOW);
      pins.rspFreed = (int) value(record, RSP_FREED);
    }
  }

  /** All of the response but the evicted key and the freed slots. */
  public static long response(Pins pins) {
    return bit(pins.rspHit, RSP_HIT)
        | bit(pins.rspStored, RSP_STORED)
        | bit(pins.rspGhost, RSP_GHOST)
        | bit(pins.rspEvicted, RSP_EVICTED)
        | ((long) pins.rspSlot << RSP_SLOT.shift());
  }

  private static long bit(boolean set, Field flag) {
    return (long) (set ? 1 : 0) << flag.shift();
  }

  private static boolean isSet(long[] record, Field flag) {
    return value(record, flag) != 0;
  }

  private static long value(long[] record, Field field) {
    return (record[field.word()] >>> field.shift()) & (-1L >>> (Long.SIZE - field.bits()));
  }

  private static Field flag(int position) {
    return new Field(0, position, 1);
  }
}
