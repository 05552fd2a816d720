package org.clockhand.rtl.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.PolicySpec;

/** Tells of a design whose RAM is too large for a chip, and what would move it off the chip. */
final class RamFit {
  private static final String LARGEST = "Versal VP1802";

  /** Its blocks of 36 Kibit, and its UltraRAMs of 288. */
  private static final long LARGEST_BITS = 4941 * 36_864L + 2549 * 294_912L;

  /** The same design, with some of its RAM behind AXI4. */
  private record Remedy(String flags, MemorySplit memory) {
    Remedy(String flags, EngineSpec spec) {
      this(flags, MemorySplit.of(spec));
    }
  }

  private RamFit() {}

  /** A design that only the largest FPGAs hold gets a warning only if a flag would help. */
  static Optional<String> warning(EngineSpec spec, MemorySplit memory) {
    if (memory.total() <= Chip.XC7.ramBits()) {
      return Optional.empty();
    }
    String needs = "This design needs " + megabits(memory.total()) + " of RAM, which fits ";
    String has = " has " + megabits(LARGEST_BITS) + " with its UltraRAM.";
    if (memory.total() <= LARGEST_BITS) {
      return remedy(spec, Chip.XC7.ramBits())
          .map(
              remedy ->
                  needs
                      + "only the largest FPGAs: the %s has %s, and the %s"
                          .formatted(Chip.XC7.name(), megabits(Chip.XC7.ramBits()), LARGEST)
                      + has
                      + advice(remedy));
    }
    return Optional.of(
        needs
            + "no chip that we know. The largest, the %s,".formatted(LARGEST)
            + has
            + remedy(spec, LARGEST_BITS).map(RamFit::advice).orElseGet(() -> remains(memory)));
  }

  /** The fewest flags that bring the RAM within so many bits, or else all that apply. */
  private static Optional<Remedy> remedy(EngineSpec spec, long bits) {
    List<Remedy> remedies = new ArrayList<>();
    boolean hasPayloads =
        spec.part().takesPackets() && spec.contentStore().payload() == Payload.RAM;
    if (hasPayloads) {
      remedies.add(new Remedy("--payload axi", withoutPayloads(spec)));
    }
    if (spec.index() == Index.RAM && spec.part().holdsEngine() && spec.policy().kind().hasCore()) {
      PolicySpec policy = spec.policy().hardwareSpec().ofCore(spec.policy());
      boolean isSame = policy.text().equals(spec.policy().text());
      String flags = (isSame ? "" : "--policy " + policy + " ") + "--index axi";
      EngineSpec moved = spec.withPolicy(policy).withIndex(Index.AXI);
      remedies.add(
          hasPayloads
              ? new Remedy("--payload axi " + flags, withoutPayloads(moved))
              : new Remedy(flags, moved));
    }
    return remedies.stream().reduce((first, next) -> first.memory.total() <= bits ? first : next);
  }

  private static EngineSpec withoutPayloads(EngineSpec store) {
    return store.withContentStore(store.contentStore().withPayload(Payload.AXI));
  }

  private static String advice(Remedy remedy) {
    long bits = remedy.memory.total();
    return " With %s it needs %s on the chip.".formatted(remedy.flags, megabits(bits))
        + (bits > LARGEST_BITS ? remains(remedy.memory) : "");
  }

  private static String remains(MemorySplit memory) {
    Map.Entry<String, Long> most =
        Collections.max(memory.bits().entrySet(), Map.Entry.comparingByValue());
    return " What the data sheet lists as '%s' takes %s, and no flag moves that. Lower --entries, or choose another policy."
        .formatted(most.getKey(), megabits(most.getValue()));
  }

  private static String megabits(long bits) {
    return String.format(Locale.ROOT, bits < 100_000_000 ? "%,.1f Mbit" : "%,.0f Mbit", bits / 1e6);
  }
}
