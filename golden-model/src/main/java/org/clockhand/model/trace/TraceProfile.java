package org.clockhand.model.trace;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.Op;
import org.jspecify.annotations.Nullable;

/**
 * What a source holds. Making one takes memory for every distinct key.
 *
 * @param reading how it was read, if it is a trace
 * @param oneTimeKeys keys that are asked for just once
 * @param keyBits the width of the widest key
 * @param chunking its objects, if its keys hold chunks
 * @param reuse every request for a key that was seen before and not removed since, by its distance
 */
public record TraceProfile(
    @Nullable Reading reading,
    long requests,
    long distinctKeys,
    long oneTimeKeys,
    int keyBits,
    List<Long> firstKeys,
    List<Reuse> reuse,
    @Nullable Chunking chunking) {

  private static final int FIRST_KEYS = 3;

  /**
   * The requests that came after {@code from} to {@code to} other distinct keys since the last
   * request for theirs. They and all nearer ones, {@code lruHits} in all, hit in an LRU cache of
   * {@code to + 1} entries.
   */
  public record Reuse(long from, long to, long requests, long lruHits) {}

  /** The objects of a source, and the highest chunk number that any of them has. */
  public record Chunking(int chunkBits, long objects, long highestChunk) {}

  /** Reads the whole source. Every operation counts as a request for its key. */
  public static TraceProfile of(Source source) {
    var distances = new ReuseDistances();
    long[] byBits = new long[Integer.SIZE];
    List<Long> firstKeys = new ArrayList<>();
    long requests = 0;
    long allBits = 0;
    try (RequestStream stream = source.open()) {
      for (var batch = new RequestBatch(); stream.next(batch); requests += batch.size()) {
        Arrays.stream(batch.keys(), 0, Math.min(batch.size(), FIRST_KEYS - firstKeys.size()))
            .forEach(firstKeys::add);
        for (int i = 0; i < batch.size(); i++) {
          allBits |= batch.key(i);
          int distance =
              batch.op(i) == Op.REMOVE
                  ? distances.remove(batch.key(i))
                  : distances.next(batch.key(i));
          if (distance != ReuseDistances.ABSENT) {
            byBits[Integer.SIZE - Integer.numberOfLeadingZeros(distance)]++;
          }
        }
      }
      return new TraceProfile(
          stream.reading(),
          requests,
          distances.distinctKeys(),
          distances.oneTimeKeys(),
          Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(allBits)),
          List.copyOf(firstKeys),
          buckets(byBits),
          chunking(stream.chunkLayout(), distances.keys()));
    }
  }

  private static @Nullable Chunking chunking(@Nullable ChunkLayout layout, LongSet keys) {
    if (layout == null || layout.bits() == 0) {
      return null;
    }
    var objects = new LongOpenHashSet();
    keys.longStream().map(layout::object).forEach(objects::add);
    return new Chunking(
        layout.bits(), objects.size(), keys.longStream().map(layout::chunk).max().orElse(0));
  }

  private static List<Reuse> buckets(long[] byBits) {
    long reuses = Arrays.stream(byBits).sum();
    List<Reuse> buckets = new ArrayList<>();
    long hits = 0;
    for (int bits = 0; hits < reuses; bits++) {
      hits += byBits[bits];
      buckets.add(new Reuse((1L << bits) / 2, (1L << bits) - 1, byBits[bits], hits));
    }
    return List.copyOf(buckets);
  }
}
