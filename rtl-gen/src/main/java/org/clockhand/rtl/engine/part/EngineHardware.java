package org.clockhand.rtl.engine.part;

import com.google.auto.service.AutoService;
import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.directory.Directory;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.rtl.engine.PolicyHardware;
import org.clockhand.rtl.hdl.Component;

/** A whole engine. */
@AutoService(PartHardware.class)
public final class EngineHardware implements PartHardware {
  private static final String USAGE =
      """
      A key goes in; out come hit or miss, the payload slot and the evicted key. An access or an
      insert stores an absent key, an access or a lookup counts as a use, and a probe changes
      nothing. A resident key never changes slot. Payloads stay in your memory.""";

  private static final String REMOVAL =
      """
      A removal frees a resident key's slot, answers as a hit, and leaves no ghost. A free slot is
      used before anything is evicted.""";

  private static final String REPEATS =
      """
      A look-up that is repeated adds %d cycles. That can happen once more after a store, and once for each
      other key with its bucket and fingerprint: at most %d times, and by chance seldom.
      """;

  @Override
  public boolean builds(Part part) {
    return part == Part.ENGINE;
  }

  @Override
  public Component elaborate(EngineSpec spec) {
    return Engines.elaborate(spec);
  }

  @Override
  public String summary(EngineSpec spec, String policy) {
    return "Cache engine: %s, %d entries, %d-bit keys%s, hash seed %d."
        .formatted(policy, spec.entries(), spec.keyBits(), indexNote(spec), spec.seed());
  }

  /** For a summary. It is empty for the usual index. */
  static String indexNote(EngineSpec spec) {
    return spec.index() == Index.AXI ? ", index behind AXI4" : "";
  }

  @Override
  public String usage(EngineSpec spec) {
    return spec.removes() ? USAGE + "\n" + REMOVAL : USAGE;
  }

  @Override
  public OptionalInt worstStore(EngineSpec spec) {
    return hasIndexOnChip(spec)
        ? PolicyHardware.worstStore(spec).stream()
            .map(cycles -> cycles + Directory.settlingCycles(IndexShape.isDeep(spec)))
            .findAny()
        : OptionalInt.empty();
  }

  @Override
  public String remarks(EngineSpec spec) {
    return hasIndexOnChip(spec)
        ? REPEATS.formatted(
            IndexShape.isDeep(spec) ? 4 : 3,
            IndexShape.of(spec.indexedKeys(), spec.seed()).columns() - 1)
        : "";
  }

  private static boolean hasIndexOnChip(EngineSpec spec) {
    return spec.policy().kind().hasCore() && spec.index() == Index.RAM;
  }
}
