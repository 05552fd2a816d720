package org.clockhand.model.spec;

/**
 * The layout of an index behind AXI4. The memory is an array of 16-byte words: first the cells, in
 * buckets, and then the records. A cell leads from a key to a record, which stands for a position
 * and leads back.
 *
 * <p>A word has its key in bits 63:0, the number of its record or cell in bits 95:64, a payload
 * slot in bits 126:96 if entries move, and in bit 127 whether a cell is in use. A record's number
 * is a position, with a {@link Region} above it.
 *
 * <p>A key's bucket is its low bits, XORed with a hash of the rest. Bit i of that hash is bit i of
 * {@code linear}, XORed with the AND of bits i and i + 1 of {@code twist}. Any purely linear hash
 * sends some strided keys to few buckets.
 */
public record AxiIndexShape(CoreShape core, int bucketBits, HashMatrix linear, HashMatrix twist) {
  public static final int BEAT_BYTES = 64;
  public static final int WORD_BYTES = 16;
  public static final int BEAT_WORDS = BEAT_BYTES / WORD_BYTES;

  /** The cells of a bucket, and the records that are read at once. */
  public static final int WAYS = 16;

  public static final int BUCKET_BEATS = WAYS / BEAT_WORDS;

  /** The longest burst. Only the clearing after a reset has such. */
  public static final int CLEARING_BEATS = 16;

  /** The look-ups that may be under way. */
  public static final int LOOK_UPS = 32;

  /** With so many keys a bucket on average, one store in 2 * 10^12 finds its bucket full. */
  private static final double MOST_LOAD = 1.25;

  private static final int FEWEST_BUCKETS = 32;

  /** What a record stands for. An index has only the first of these that it needs. */
  public enum Region {
    ENTRIES,
    GHOSTS,
    /** A stack of the payload slots that removals have freed, where entries move. */
    FREE_SLOTS
  }

  public static AxiIndexShape of(EngineSpec spec) {
    return of(CoreShape.of(spec), spec.seed());
  }

  public static AxiIndexShape of(CoreShape core, long seed) {
    int bits =
        Sizes.addressBits(Math.max(FEWEST_BUCKETS, (long) Math.ceil(core.keys() / MOST_LOAD)));
    return new AxiIndexShape(
        core, bits, HashMatrix.random(seed, 13, bits), HashMatrix.random(seed, 14, bits + 1));
  }

  public int buckets() {
    return 1 << bucketBits;
  }

  /** The width of a cell's number, which is its bucket above its way. */
  public int cellBits() {
    return bucketBits + Sizes.addressBits(WAYS);
  }

  public boolean stacksSlots() {
    return core.moves() && core.removes();
  }

  public int regionBits() {
    return stacksSlots() ? 2 : core.ghostKeys() ? 1 : 0;
  }

  /** The width of a position in a record's number. No region is shorter than two reads. */
  public int regionPositionBits() {
    return Math.max(core.positionBits(), Sizes.addressBits(2 * WAYS));
  }

  /** The width of a record's number. */
  public int recordBits() {
    return regionBits() + regionPositionBits();
  }

  /** The bytes from address 0 that a reset clears. The records follow them. */
  public long cellBytes() {
    return (long) WORD_BYTES << cellBits();
  }

  /** The size of the whole memory. */
  public long bytes() {
    return cellBytes() + ((long) WORD_BYTES << recordBits());
  }

  /** The beats that are written after a reset, before the first request is taken. */
  public long clearedBeats() {
    return cellBytes() / BEAT_BYTES;
  }
}
