package org.clockhand.model.trace.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Set;
import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.TraceLayout;

/** Hashes the keys that start with a slash: NDN names by their meaning, web paths as written. */
final class PathKeys {
  private static final Pattern URL_COLUMN = Pattern.compile("(?i)url|path|http");

  private static final Set<TraceFormat> NDN_FORMATS =
      Set.of(TraceFormat.NDN, TraceFormat.NDNDUMP, TraceFormat.OPS);

  /** Beyond so many names, any that is oddly spelt is taken to have a twin. */
  private static final int MAX_REMEMBERED = 1 << 16;

  private final LineReader lines;
  private final NdnNames ndn = new NdnNames();
  private final boolean allWeb;
  private final boolean allNdn;
  private final boolean namedAsUrls;
  private final Long2LongOpenHashMap spellings = new Long2LongOpenHashMap();
  private boolean settled;
  private boolean lastIsNdn;
  private String oddSpelling = "";

  PathKeys(TraceOptions options, TraceLayout layout, LineReader lines) {
    this.lines = lines;
    allWeb = options.is(TraceFlag.NAMES, "web");
    namedAsUrls = URL_COLUMN.matcher(layout.keyName()).find();
    boolean shown =
        NDN_FORMATS.contains(layout.format())
            || (!namedAsUrls && layout.firstKeys().anyMatch(this::showsNdn));
    allNdn = options.is(TraceFlag.NAMES, "ndn") || (shown && !allWeb);
    settled = allWeb || allNdn;
  }

  /** Scanners send %00 to web servers, so that marker alone says nothing of the other keys. */
  private boolean showsNdn(String key) {
    byte[] bytes = key.getBytes(UTF_8);
    if (!NdnNames.isName(bytes, 0, bytes.length) || key.contains("/%00")) {
      return false;
    }
    ndn.hash(bytes, 0, bytes.length, false);
    return ndn.isMarked();
  }

  /** Whether whole URLs and other words are to be expected among the paths. */
  boolean areUrls() {
    return allWeb || (namedAsUrls && !allNdn);
  }

  /** The hash of a range that {@link NdnNames#isName}; if {@code split}, without its chunk. */
  long hash(byte[] bytes, int from, int to, boolean split) {
    long joined = ndn.hash(bytes, from, to, split);
    lastIsNdn = allNdn || (!allWeb && ndn.isMarked() && (!namedAsUrls || bytes[from] != '/'));
    long hash = lastIsNdn || !ndn.isRewritten() ? joined : KeyHash.of(bytes, from, to);
    boolean isOdd = namedAsUrls ? ndn.isMarked() && !lastIsNdn : hash != joined;
    if (!settled && isOdd && oddSpelling.isEmpty()) {
      oddSpelling = Bytes.text(bytes, from, to);
    }
    boolean seeksTwins = !namedAsUrls && spellings.size() < MAX_REMEMBERED;
    if (!settled && (seeksTwins ? hasTwin(joined, hash) : !oddSpelling.isEmpty())) {
      settled = true;
      lines.warn(
          "has keys such as %s, which are read as they are written, like web paths. As NDN names they"
              + " may give another result. Pass --names web or --names ndn.",
          Bytes.excerpt(oddSpelling));
    }
    return hash;
  }

  /** Whether an earlier key was another spelling of the same NDN name. */
  private boolean hasTwin(long joined, long hash) {
    long before = spellings.put(joined, hash);
    return before != 0 && before != hash;
  }

  boolean hasChunk() {
    return lastIsNdn && ndn.hasChunk();
  }

  long chunk() {
    return lastIsNdn ? ndn.chunk() : 0;
  }
}
