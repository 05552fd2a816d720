package org.clockhand.model.policy.chunk;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.clockhand.model.policy.CacheSetup;
import org.clockhand.model.policy.EnginePolicy;
import org.clockhand.model.policy.WindowClock;
import org.clockhand.model.policy.chunk.ChunkTree.Chunk;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.model.spec.Sizes;
import org.jspecify.annotations.Nullable;

/**
 * Evicts the chunk with the lowest request expectation index: its file's share of the requests in
 * the last window, times its IRXI. The two normalising factors are the same for every chunk, so
 * comparisons leave them out.
 */
public final class Rxi implements EnginePolicy {
  /** A file with resident chunks, and the one that it would give up, as of its last ranking. */
  private static final class File {
    final ChunkTree chunks = new ChunkTree();
    boolean changed;
    double index;
    long born;
    long victim;
  }

  private final RxiShape shape;
  private final ChunkLayout layout;
  private final WindowClock windows;
  private final double[] probabilities;
  private final long mostCounted;

  private final Long2ObjectOpenHashMap<Chunk> resident = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<File> files = new Long2ObjectOpenHashMap<>();
  private final List<Long> changed = new ArrayList<>();
  private final NavigableSet<File> ranking =
      new TreeSet<>(
          Comparator.<File>comparingDouble(file -> file.index).thenComparingLong(f -> f.born));

  private Long2LongOpenHashMap counts = new Long2LongOpenHashMap();
  private Long2LongOpenHashMap lastCounts = new Long2LongOpenHashMap();
  private int window;
  private long stores;
  private boolean evicted;
  private long evictedKey;

  public Rxi(CacheSetup setup) {
    shape = RxiShape.of(setup.options(), setup.entries(), setup.layout());
    windows = new WindowClock(setup.options());
    layout = shape.layout();
    mostCounted = shape.fixedPoint() ? Sizes.mask(RxiShape.COUNT_BITS) : Long.MAX_VALUE;
    probabilities = new double[shape.chunks()];
    List<Integer> knots = shape.knots();
    int step = 1 << shape.stepBits();
    for (int chunk = 0; chunk < probabilities.length; chunk++) {
      long start = knots.get(chunk / step);
      long fall = (start - knots.get(chunk / step + 1)) * (chunk % step) / step;
      probabilities[chunk] = shape.fixedPoint() ? start - fall : shape.reach(chunk);
    }
  }

  @Override
  public boolean needsTime() {
    return true;
  }

  @Override
  public void setTime(double seconds) {
    windows.setTime(seconds);
    followWindows();
  }

  @Override
  public void enterWindow(int number) {
    windows.setNumber(number);
    followWindows();
  }

  /** Closes the window if the {@link WindowClock} has moved on. */
  private void followWindows() {
    if (windows.number() != window) {
      lastCounts.keySet().forEach(this::markChanged);
      counts.keySet().forEach(this::markChanged);
      lastCounts = windows.number() == window + 1 ? counts : new Long2LongOpenHashMap();
      counts = new Long2LongOpenHashMap();
      window = windows.number();
    }
  }

  @Override
  public boolean contains(long key) {
    return resident.containsKey(key);
  }

  @Override
  public boolean lookup(long key) {
    windows.countRequest();
    followWindows();
    long object = layout.object(key);
    long count = counts.get(object);
    if (count > 0 ? count < mostCounted : counts.size() < shape.objects()) {
      counts.put(object, count + 1);
    }
    File file = markChanged(object);
    if (file == null) {
      return false;
    }
    file.chunks.update(key, probabilities[0] - probabilityOf(key));
    return contains(key);
  }

  @Override
  public void store(long key) {
    evicted = resident.size() == shape.entries();
    int slot = evicted ? evict() : resident.size();
    var chunk = new Chunk(key, slot, ++stores, probabilityOf(key));
    resident.put(key, chunk);
    files.computeIfAbsent(layout.object(key), object -> new File()).chunks.add(chunk);
    markChanged(layout.object(key));
  }

  /** Algorithm 2. */
  private int evict() {
    changed.forEach(this::rank);
    changed.clear();
    File file = ranking.first();
    evictedKey = file.victim;
    Chunk victim = resident.remove(evictedKey);
    file.chunks.remove(victim);
    markChanged(layout.object(evictedKey));
    return victim.slot;
  }

  private @Nullable File markChanged(long object) {
    File file = files.get(object);
    if (file != null && !file.changed) {
      file.changed = true;
      changed.add(object);
    }
    return file;
  }

  private void rank(long object) {
    File file = files.get(object);
    file.changed = false;
    Chunk all = file.chunks.root();
    if (all == null) {
      ranking.remove(files.remove(object));
      return;
    }
    long count = lastCounts.get(object);
    Chunk victim = count == 0 ? all.oldest() : all.lowest();
    double index = count * all.lowestValue();
    if (index != file.index || victim.born != file.born) {
      ranking.remove(file);
      file.index = index;
      file.born = victim.born;
      file.victim = victim.key;
      ranking.add(file);
    }
  }

  private double probabilityOf(long key) {
    return probabilities[(int) Math.min(layout.chunk(key), probabilities.length - 1)];
  }

  /** The RXI of a resident key, by the paper's Equation 1. */
  double indexOf(long key) {
    long object = layout.object(key);
    double requests = Math.max(1, lastCounts.values().longStream().sum());
    double value = files.get(object).chunks.valueOf(chunk(key));
    return lastCounts.get(object) / requests * value / Arrays.stream(probabilities).sum();
  }

  @Override
  public int slotOf(long key) {
    return chunk(key).slot;
  }

  private Chunk chunk(long key) {
    return Objects.requireNonNull(resident.get(key));
  }

  @Override
  public boolean evicted() {
    return evicted;
  }

  @Override
  public long evictedKey() {
    return evictedKey;
  }

  public int size() {
    return resident.size();
  }

  /** The files counted in this window or in the last, whichever are more. */
  public int countedFiles() {
    return Math.max(counts.size(), lastCounts.size());
  }
}
