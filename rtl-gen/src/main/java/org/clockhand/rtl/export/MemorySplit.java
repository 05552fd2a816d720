package org.clockhand.rtl.export;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.rtl.verilog.RamInfo;
import org.clockhand.rtl.verilog.VerilogDesign;

/**
 * A design's RAM bits by what they are for.
 *
 * @param bits always has {@code policy, ghosts, order, keys} and {@code index}, in that order, and
 *     then any other purpose; a RAM with none counts as {@code other}
 */
public record MemorySplit(Map<String, Long> bits) {
  private static final List<String> USUAL =
      List.of(Storage.POLICY, Storage.GHOSTS, Storage.ORDER, Storage.KEYS, Storage.INDEX);

  public MemorySplit {
    bits = Collections.unmodifiableMap(new LinkedHashMap<>(bits));
  }

  public static MemorySplit of(VerilogDesign design) {
    return ofRams(design.rams());
  }

  /** Of the Verilog that a spec gives. No seed changes it. */
  public static MemorySplit of(EngineSpec spec) {
    return of(Engines.generate(spec.withFixedSeed(), Engines.defaultTop(spec)));
  }

  static MemorySplit ofRams(List<RamInfo> rams) {
    Map<String, Long> bits = new LinkedHashMap<>();
    USUAL.forEach(purpose -> bits.put(purpose, 0L));
    for (RamInfo ram : rams) {
      bits.merge(ram.purpose().isEmpty() ? "other" : ram.purpose(), ram.bits(), Long::sum);
    }
    return new MemorySplit(bits);
  }

  public long total() {
    return bits.values().stream().mapToLong(Long::longValue).sum();
  }
}
