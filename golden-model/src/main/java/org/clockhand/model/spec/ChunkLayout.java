package org.clockhand.model.spec;

/** A key as {@code object << bits | chunk}, with the chunks of an object counted from 0. */
public record ChunkLayout(int bits) {
  public static final int MAX_BITS = 32;
  public static final ChunkLayout DEFAULT = new ChunkLayout(20);

  /** The option of the workloads and policies that know chunks. */
  public static final Option OPTION =
      new Option.Whole(
          "chunk-bits", String.valueOf(DEFAULT.bits), 0, MAX_BITS, "low key bits for the chunk");

  public ChunkLayout {
    if (bits < 0 || bits > MAX_BITS) {
      throw new InputException(
          "A key cannot have %d chunk bits. Choose 0 to %d.".formatted(bits, MAX_BITS));
    }
  }

  /** The layout that {@link #OPTION} chose; one of no chunk bits if there is no such option. */
  public static ChunkLayout of(Options options) {
    String name = OPTION.name();
    return new ChunkLayout(options.values().containsKey(name) ? options.integer(name) : 0);
  }

  public long object(long key) {
    return key >>> bits;
  }

  public long chunk(long key) {
    return key & maxChunk();
  }

  public long maxChunk() {
    return Sizes.mask(bits);
  }

  public boolean holdsChunk(long chunk) {
    return chunk >>> bits == 0;
  }

  public boolean holdsObject(long object) {
    return object(object << bits) == object;
  }

  /** The key of a chunk. A number that does not fit is an error. */
  public long key(long object, long chunk) {
    if (!holdsChunk(chunk) || !holdsObject(object)) {
      throw new InputException(
          "Chunk %s of object %s does not fit a key with %d chunk bits. Change the chunk bits."
              .formatted(Long.toUnsignedString(chunk), Long.toUnsignedString(object), bits));
    }
    return object << bits | chunk;
  }
}
