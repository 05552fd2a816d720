package org.clockhand.model.spec;

/**
 * The dimensions of an OPC cache.
 *
 * @param objects the entries of L1
 * @param fixed whether each object owns {@link #share} slots in a row, and not a chain
 */
public record OpcShape(int entries, int objects, boolean fixed, ChunkLayout layout) {
  private static final int SLOTS_PER_OBJECT = 11;

  public static OpcShape of(EngineSpec spec) {
    return of(spec.policy().options(), spec.entries(), spec.chunkLayout());
  }

  /** Each object holds a slot, so more objects than entries would be of no use. */
  public static OpcShape of(Options options, int entries, ChunkLayout layout) {
    int objects = options.has("objects") ? options.integer("objects") : entries / SLOTS_PER_OBJECT;
    return new OpcShape(
        entries,
        Math.max(1, Math.min(objects, entries)),
        options.word("allocation").equals("fixed"),
        layout);
  }

  /** The slots of each object under fixed allocation. */
  public int share() {
    return entries / objects;
  }

  /** The most chunks that one object can have resident. */
  public int mostChunks() {
    return (int) Math.min(fixed ? share() : entries, layout.maxChunk() + 1);
  }

  /** The width of {@code rsp_freed}. */
  public int freedBits() {
    return Sizes.addressBits(mostChunks());
  }
}
