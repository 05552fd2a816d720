package org.clockhand.model.spec;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The dimensions and constants of an RXI cache.
 *
 * @param objects how many files are counted in a window
 * @param chunks the length of a file; later chunks are valued like its last
 * @param staying the share of viewers who watch more than a given share of a file
 */
public record RxiShape(
    int entries,
    int objects,
    int chunks,
    boolean fixedPoint,
    DoubleUnaryOperator staying,
    ChunkLayout layout) {
  /** In fixed point, the width of a chunk's probability; all ones is that of the first chunk. */
  public static final int VALUE_BITS = 16;

  /** In fixed point, the width of a file's request count, which saturates. */
  public static final int COUNT_BITS = 16;

  /** The width of {@code req_window}. */
  public static final int WINDOW_BITS = 32;

  private static final int SEGMENT_BITS = 6;
  private static final int SAMPLES = 1000;
  private static final int HALVINGS = 50;
  private static final double WIDEST_LOG_SCALE = 60;

  public static RxiShape of(EngineSpec spec) {
    return of(spec.policy().options(), spec.entries(), spec.chunkLayout());
  }

  public static RxiShape of(Options options, int entries, ChunkLayout layout) {
    boolean pareto = options.word("duration").equals("pareto");
    double mean = options.has("mean") ? options.real("mean") : pareto ? 0.57 : 0.29;
    double shape = options.has("shape") ? options.real("shape") : pareto ? 2 : 0.8;
    DoubleUnaryOperator law =
        pareto
            ? time -> time <= 1 ? 1 : StrictMath.pow(time, -shape)
            : time -> StrictMath.exp(-StrictMath.pow(time, shape));
    double scale = scaleFor(law, mean);
    return new RxiShape(
        entries,
        options.has("objects") ? options.integer("objects") : entries,
        (int) Math.min(options.whole("chunks"), layout.maxChunk() + 1),
        options.word("arithmetic").equals("fixed"),
        share -> law.applyAsDouble(share / scale),
        layout);
  }

  /** The scale at which viewing times, cut off at the file's end, have this mean. */
  private static double scaleFor(DoubleUnaryOperator law, double mean) {
    double low = -WIDEST_LOG_SCALE;
    double high = WIDEST_LOG_SCALE;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      double span = SAMPLES * StrictMath.exp(middle);
      double watched = 0;
      for (int sample = 0; sample < SAMPLES; sample++) {
        watched += law.applyAsDouble((sample + 0.5) / span);
      }
      if (watched < mean * SAMPLES) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return StrictMath.exp(high);
  }

  /** The share of a file's viewers who ask for this chunk. */
  public double reach(long chunk) {
    return staying.applyAsDouble((double) chunk / chunks);
  }

  /** {@link #knots} are 2^this chunks apart. */
  public int stepBits() {
    return Math.max(0, Sizes.addressBits(chunks) - SEGMENT_BITS);
  }

  /** {@link #reach} in fixed point, from chunk 0 to past the last. Straight lines join them. */
  public List<Integer> knots() {
    int step = 1 << stepBits();
    return IntStream.rangeClosed(0, Sizes.ceilDiv(chunks, step))
        .mapToObj(knot -> (int) Math.round(reach((long) knot * step) * ((1 << VALUE_BITS) - 1)))
        .toList();
  }
}
