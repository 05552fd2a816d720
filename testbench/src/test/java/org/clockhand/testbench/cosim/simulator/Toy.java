package org.clockhand.testbench.cosim.simulator;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.tool.Toolbox;

/** The model of {@code toy.v}, without its faults. */
public final class Toy implements TimingModel {
  public static final long WRONG_SLOT = 0xbad0;
  public static final long TWO_ASSERTIONS = 0xbad1;
  public static final long UNSET_RAM = 0xbad2;
  public static final long HANG = 0xbad3;
  public static final long LATE_EXTRA = 0xbad4;
  public static final long DEAF = 0xbad5;
  public static final long MUTE = 0xbad6;
  public static final long FICKLE = 0xbad7;
  public static final long COY = 0xbad8;

  /** The first of 1,280 keys that are never stored. */
  public static final long REFUSED = 0xbb00;

  public static final EngineSpec SPEC = EngineSpec.of("fifo", 4).withKeyBits(16);
  public static final String VERILOG = Verilator.resource("toy.v");

  private final long[] keys = new long[4];
  private final Pins shown = new Pins();
  private long stores;
  private int clearing;
  private long cycles;

  public static VerilogDesign design(String verilog) {
    return new VerilogDesign("toy", Map.of("toy.v", verilog), List.of(), List.of());
  }

  public static Cosim cosim() {
    return Cosim.of(SPEC).design(design(VERILOG)).model(Toy::new).quickCompile();
  }

  public static ExternalSimulator simulator() {
    Build build =
        new Build(
            Rtl.of(design(VERILOG)),
            PortStyle.PLAIN.layout(SPEC),
            List.of(),
            Build.Mode.QUICK,
            false);
    return new ExternalSimulator(Toolbox.system(), build, 1, ExternalSimulator.DEFAULT_TIMEOUT);
  }

  /** The model, with {@code after} called on its pins in every cycle. */
  public static TimingModel followedBy(Consumer<Pins> after) {
    Toy toy = new Toy();
    return new TimingModel() {
      @Override
      public void cycle(Pins pins) {
        toy.cycle(pins);
        after.accept(pins);
      }

      @Override
      public long handMoves() {
        return toy.handMoves();
      }

      @Override
      public Map<String, Long> cyclesByCause() {
        return toy.cyclesByCause();
      }
    };
  }

  @Override
  public void cycle(Pins pins) {
    cycles++;
    pins.reqReady = clearing == 0 && !shown.rspValid;
    pins.rspValid = shown.rspValid;
    pins.rspHit = shown.rspHit;
    pins.rspStored = shown.rspStored;
    pins.rspSlot = shown.rspSlot;
    pins.rspEvicted = shown.rspEvicted;
    pins.rspEvictedKey = shown.rspEvictedKey;

    clearing = Math.max(0, clearing - 1);
    shown.rspValid &= !pins.rspReady;
    if (pins.rst) {
      clearing = 5;
      stores = 0;
      shown.rspValid = false;
    } else if (pins.reqValid && pins.reqReady) {
      answer(pins);
    }
  }

  private void answer(Pins pins) {
    int slot = (int) Math.min(stores, keys.length) - 1;
    while (slot >= 0 && keys[slot] != pins.reqKey) {
      slot--;
    }
    shown.rspValid = true;
    shown.rspHit = slot >= 0;
    shown.rspStored = slot < 0 && pins.reqOp.stores();
    shown.rspEvicted = shown.rspStored && stores >= keys.length;
    shown.rspSlot = shown.rspStored ? (int) (stores++ % keys.length) : Math.max(0, slot);
    shown.rspEvictedKey = shown.rspEvicted ? keys[shown.rspSlot] : 0;
    if (shown.rspStored) {
      keys[shown.rspSlot] = pins.reqKey;
    }
  }

  @Override
  public long handMoves() {
    return stores;
  }

  @Override
  public Map<String, Long> cyclesByCause() {
    return Map.of("any", cycles);
  }
}
