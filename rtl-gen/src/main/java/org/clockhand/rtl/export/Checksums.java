package org.clockhand.rtl.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What a design's files held when they were written, in the format of {@code sha256sum}. It is a
 * file of its own, since a list of modules has no room for a comment.
 */
record Checksums(SortedMap<String, String> byFileName) {
  private static final Pattern LINE = Pattern.compile("(?m)^([0-9a-f]{64})  (.+)$");

  static Checksums of(Map<String, String> texts) {
    SortedMap<String, String> sums = new TreeMap<>();
    texts.forEach((name, text) -> sums.put(name, sumOf(text)));
    return new Checksums(sums);
  }

  /** Empty if there is no such file. Lines of any other form are left out. */
  static Checksums read(Path file) throws IOException {
    SortedMap<String, String> sums = new TreeMap<>();
    if (Files.isRegularFile(file)) {
      LINE.matcher(Files.readString(file, ISO_8859_1))
          .results()
          .forEach(line -> sums.put(line.group(2), line.group(1)));
    }
    return new Checksums(sums);
  }

  String text() {
    return byFileName.entrySet().stream()
        .map(file -> file.getValue() + "  " + file.getKey() + "\n")
        .collect(joining());
  }

  boolean has(String name) {
    return byFileName.containsKey(name);
  }

  /** Whether the file still holds what is recorded under its name. */
  boolean matches(Path file) throws IOException {
    return Files.isRegularFile(file)
        && sumOf(Files.readAllBytes(file))
            .equals(byFileName.get(String.valueOf(file.getFileName())));
  }

  private static String sumOf(String text) {
    return sumOf(text.getBytes(UTF_8));
  }

  /** Git on Windows changes the ends of lines, which is no edit. */
  private static String sumOf(byte[] bytes) {
    byte[] unix = new String(bytes, ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1);
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(unix));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256.", e);
    }
  }
}
