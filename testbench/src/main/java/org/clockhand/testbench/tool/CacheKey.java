package org.clockhand.testbench.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Names a cache entry by a hash of all that it is made from: contents, flags, tool versions. */
public final class CacheKey {
  private static final int NAME_BYTES = 16;

  private final String kind;
  private final byte[] hash;

  private CacheKey(String kind, byte[] hash) {
    this.kind = kind;
    this.hash = hash;
  }

  /**
   * A key with no ingredients yet. The kind, such as {@code simulator}, starts the entry's name.
   */
  public static CacheKey of(String kind) {
    if (!kind.matches("[a-z0-9_-]+")) {
      throw new IllegalArgumentException("'" + kind + "' is not a plain lower-case name.");
    }
    return new CacheKey(kind, new byte[NAME_BYTES]);
  }

  public CacheKey with(String... ingredients) {
    return with(List.of(ingredients));
  }

  public CacheKey with(List<String> ingredients) {
    MessageDigest digest = sha256();
    digest.update(hash);
    for (String ingredient : ingredients) {
      byte[] bytes = ingredient.getBytes(UTF_8);
      // The length keeps "ab", "c" apart from "a", "bc".
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
      digest.update(bytes);
    }
    return new CacheKey(kind, digest.digest());
  }

  /** Adds files, given as text by name. */
  public CacheKey withFiles(Map<String, String> files) {
    CacheKey key = this;
    for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
      key = key.with(file.getKey(), file.getValue());
    }
    return key;
  }

  /** The name of the entry's folder. */
  @Override
  public String toString() {
    return kind + "-" + HexFormat.of().formatHex(hash, 0, NAME_BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }
}
