package org.clockhand.testbench.cosim.stimulus;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;

/**
 * {@link ShiftingTraffic} for an engine that knows chunks: a few downloads at once, with strays
 * among them. Phases of short and of long objects exhaust now the objects and now the slots. Time
 * mostly stands still, and sometimes moves by one second or by several.
 */
final class ChunkTraffic implements RequestStream {
  private static final int DOWNLOADS = 4;

  private final SplittableRandom random;
  private final ChunkLayout layout;
  private final int entries;
  private final long allOnes;
  private final long salt;
  private final long[] keys = new long[DOWNLOADS];
  private final int[] left = new int[DOWNLOADS];
  private int phaseLeft;
  private int objects;
  private int longest;
  private int downloads;
  private boolean mixed;
  private long seconds;

  ChunkTraffic(EngineSpec spec, long seed) {
    random = new SplittableRandom(seed);
    layout = spec.chunkLayout();
    entries = spec.entries();
    allOnes = Sizes.mask(spec.keyBits());
    salt = random.nextLong();
  }

  @Override
  public void append(RequestBatch batch, int count) {
    for (int i = 0; i < count; i++) {
      if (phaseLeft-- == 0) {
        beginPhase();
      }
      int download = random.nextInt(downloads);
      if (left[download] == 0) {
        keys[download] = firstKey(random.nextInt(1 + random.nextInt(objects)));
        left[download] = 1 + random.nextInt(longest);
      }
      Op op = mixed ? Op.of(random.nextInt(4)) : Op.ACCESS;
      boolean strays = random.nextInt(16) == 0;
      batch.add(op, strays ? stray(keys[download]) : keys[download]);
      if (op.stores() && !strays) {
        keys[download]++;
        left[download]--;
      }
      seconds += random.nextInt(24) > 0 ? 0 : random.nextInt(6) > 0 ? 1 : 2;
      batch.setTime((double) seconds);
    }
  }

  @Override
  public ChunkLayout chunkLayout() {
    return layout;
  }

  private void beginPhase() {
    long most =
        random.nextBoolean() ? 3 : 2 + random.nextInt(1 + entries / (1 + random.nextInt(8)));
    longest = (int) Math.min(most, layout.maxChunk() + 1);
    objects = 2 + random.nextInt(2 + 4 * entries / longest / (1 + random.nextInt(8)));
    downloads = 1 + random.nextInt(DOWNLOADS);
    mixed = random.nextInt(3) == 0;
    phaseLeft = random.nextInt(20 + 2 * entries);
  }

  /** The first two objects are 0 and all ones, which hardware might take for "none". */
  private long firstKey(int object) {
    long bits = object < 2 ? -object : HashCommon.murmurHash3(salt + object);
    return bits & allOnes & ~layout.maxChunk();
  }

  /** Another chunk of the same object: near, far, or the last. */
  private long stray(long key) {
    long flipped =
        switch (random.nextInt(3)) {
          case 0 -> random.nextInt(4);
          case 1 -> 1L << random.nextInt(ChunkLayout.MAX_BITS);
          default -> ~key;
        };
    return key ^ (flipped & layout.maxChunk());
  }
}
