package org.clockhand.testbench.cosim.simulator;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.timing.Pins;
import org.clockhand.testbench.cosim.Difference;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Input;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Output;
import org.clockhand.testbench.cosim.simulator.CycleLayout.Place;

/**
 * An engine's cycle in three words: flags and slot, the key, the evicted key. A fourth holds the
 * ports that only some engines have. {@link PortStyle} says which ports the fields belong to.
 */
public final class EngineLayout {
  private static final int WORDS = 3;
  public static final int MOST_WORDS = WORDS + 1;

  static final Place RST = flag(0);
  static final Place REQ_VALID = flag(1);
  static final Place REQ_OP = new Place(0, 2, 2);
  static final Place REQ_WIDE_OP = new Place(0, 16, 3);
  static final Place RSP_READY = flag(4);
  static final Place CHECK_HANDSHAKES = flag(5);
  static final Place CHECK_RESPONSE = flag(6);
  static final Place ZERO = flag(7);
  static final Place REQ_READY = flag(8);
  static final Place RSP_VALID = flag(9);
  static final Place RSP_HIT = flag(10);
  static final Place RSP_STORED = flag(11);
  static final Place RSP_GHOST = flag(12);
  static final Place RSP_EVICTED = flag(13);

  // What a relay notes of the index's memory.
  private static final Place INDEX_ERROR = flag(20);
  private static final Place INDEX_BURSTS = new Place(0, 21, 2);

  // Expected values keep all their bits, so a model that exceeds a port's width is a mismatch.
  static final Place RSP_SLOT = new Place(0, 32, 32);
  static final Place REQ_KEY = new Place(1, 0, 64);
  static final Place RSP_EVICTED_KEY = new Place(2, 0, 64);
  static final Place REQ_WINDOW = new Place(WORDS, 0, 32);
  static final Place RSP_FREED = new Place(WORDS, 32, 32);

  /** The codes that act as a probe where {@code req_op} has three bits. The key picks one. */
  private static final int[] PROBE_CODES = {3, 5, 6, 7};

  private static final Map<String, Place> REQUEST =
      Map.of("req_key", REQ_KEY, "req_window", REQ_WINDOW);

  private static final Map<String, Place> RESPONSE = new LinkedHashMap<>();

  static {
    RESPONSE.put("rsp_hit", RSP_HIT);
    RESPONSE.put("rsp_stored", RSP_STORED);
    RESPONSE.put("rsp_ghost", RSP_GHOST);
    RESPONSE.put("rsp_slot", RSP_SLOT);
    RESPONSE.put("rsp_evicted", RSP_EVICTED);
    RESPONSE.put("rsp_evicted_key", RSP_EVICTED_KEY);
    RESPONSE.put("rsp_freed", RSP_FREED);
  }

  private EngineLayout() {}

  /** Where the value of one of a stream's ports lies. */
  static Place placeOf(String port, int bits) {
    if (port.equals("req_op")) {
      return bits == REQ_OP.bits() ? REQ_OP : REQ_WIDE_OP;
    }
    return requireNonNull(REQUEST.getOrDefault(port, RESPONSE.get(port)), port);
  }

  static CycleLayout of(EngineSpec spec, List<Input> inputs, List<Output> outputs) {
    int words = WORDS + (spec.windowBits() + spec.freedBits() > 0 ? 1 : 0);
    Map<String, Integer> flags =
        Map.of(
            "RST_BIT",
            RST.shift(),
            "REQ_VALID_BIT",
            REQ_VALID.shift(),
            "REQ_READY_BIT",
            REQ_READY.shift(),
            "RSP_VALID_BIT",
            RSP_VALID.shift(),
            "RSP_READY_BIT",
            RSP_READY.shift(),
            "MEMORY_NOTES_BIT",
            INDEX_ERROR.shift(),
            "CHECK_RESPONSE_BIT",
            CHECK_RESPONSE.shift());
    return new CycleLayout(words, true, List.copyOf(inputs), List.copyOf(outputs), flags);
  }

  /** Adds a cycle. Its outputs are compared if {@code checked}: the response only while valid. */
  public static void add(CycleBatch records, Pins pins, boolean checked) {
    records.add(
        bit(pins.rst, RST)
            | bit(pins.reqValid, REQ_VALID)
            | ((pins.reqOp.code() & 3L) << REQ_OP.shift())
            | ((long) wideCode(pins) << REQ_WIDE_OP.shift())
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
    pins.reqOp = Op.of((int) value(record, REQ_WIDE_OP));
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

  /** Whether {@code index_error} was high in a cycle that a relay echoed. */
  public static boolean indexError(long[] record) {
    return isSet(record, INDEX_ERROR);
  }

  /** The bursts that the index's memory took in such a cycle. */
  public static long indexBursts(long[] record) {
    return value(record, INDEX_BURSTS);
  }

  /** Puts just the response in a record of {@link #MOST_WORDS} words. */
  public static void copyResponse(Pins pins, long[] record) {
    record[0] = response(pins);
    record[RSP_EVICTED_KEY.word()] = pins.rspEvictedKey;
    record[RSP_FREED.word()] = (long) pins.rspFreed << RSP_FREED.shift();
  }

  /** The ports in which two such records differ. */
  public static List<Difference> differences(long[] hardware, long[] model) {
    return RESPONSE.entrySet().stream()
        .map(
            port ->
                new Difference(
                    port.getKey(), value(hardware, port.getValue()), value(model, port.getValue())))
        .filter(port -> port.hardware() != port.model())
        .toList();
  }

  private static int wideCode(Pins pins) {
    return pins.reqOp == Op.PROBE ? PROBE_CODES[(int) pins.reqKey & 3] : pins.reqOp.code();
  }

  /** What the first word holds of the response. */
  private static long response(Pins pins) {
    return bit(pins.rspHit, RSP_HIT)
        | bit(pins.rspStored, RSP_STORED)
        | bit(pins.rspGhost, RSP_GHOST)
        | bit(pins.rspEvicted, RSP_EVICTED)
        | ((long) pins.rspSlot << RSP_SLOT.shift());
  }

  private static long bit(boolean set, Place flag) {
    return (long) (set ? 1 : 0) << flag.shift();
  }

  private static boolean isSet(long[] record, Place flag) {
    return value(record, flag) != 0;
  }

  private static long value(long[] record, Place field) {
    return (record[field.word()] >>> field.shift()) & Sizes.mask(field.bits());
  }

  private static Place flag(int position) {
    return new Place(0, position, 1);
  }
}
