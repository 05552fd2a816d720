package org.clockhand.model.trace.binary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.TraceInput;

/** Big-endian 32-bit keys. Any bytes can be read so, which is why it is never detected. */
public final class Cache2k implements BinaryFormat {
  private static final long SMALL_KEYS = 1 << 24;
  private static final int WORDS_IN_A_WIDE_RECORD = 16;

  /**
   * Wider records repeat a word only at multiples of their width, or else are full of one filler,
   * such as the zeros at the top of their numbers.
   */
  @Override
  public Evidence evidence(TraceInput input) {
    byte[] head = input.head();
    Map<Long, Integer> lastSeen = new HashMap<>();
    Map<Long, Integer> repeats = new HashMap<>();
    List<Integer> gaps = new ArrayList<>();
    int words = head.length / Integer.BYTES;
    for (int i = 0; i < words; i++) {
      long word = Bytes.bigEndianUnsignedInt(head, i * Integer.BYTES);
      Integer before = lastSeen.put(word, i);
      if (before != null) {
        repeats.merge(word, 1, Integer::sum);
        gaps.add(i - before);
      }
    }
    boolean keys =
        repeats.isEmpty()
            ? lastSeen.keySet().stream().allMatch(word -> word < SMALL_KEYS)
            : !showWiderRecords(gaps)
                && repeats.getOrDefault(0L, 0) + repeats.getOrDefault(0xffffffffL, 0) <= words / 20
                && Collections.max(repeats.values()) <= words / 4;
    return keys && input.mayHoldWholeRecords(Integer.BYTES) && !input.isMostlyText()
        ? Evidence.FITS
        : Evidence.NONE;
  }

  private static boolean showWiderRecords(List<Integer> gaps) {
    return IntStream.rangeClosed(2, WORDS_IN_A_WIDE_RECORD)
        .mapToLong(width -> gaps.stream().filter(gap -> gap % width == 0).count())
        .anyMatch(multiples -> 10 * multiples >= 9L * gaps.size());
  }

  @Override
  public RequestStream read(TraceInput input) {
    return new FixedSizeRecords(input, Integer.BYTES, 0) {
      @Override
      void decode(byte[] bytes, int length, RequestBatch batch) {
        for (int at = 0; at < length; at += Integer.BYTES) {
          // Unsigned, so that every key fits an engine with 32 key bits.
          batch.add(Bytes.bigEndianUnsignedInt(bytes, at));
        }
      }
    };
  }
}
