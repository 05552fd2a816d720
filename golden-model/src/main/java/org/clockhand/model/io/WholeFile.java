package org.clockhand.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.clockhand.model.spec.InputException;

/**
 * Writes files whole or not at all: each is written under a hidden name and then renamed, so a
 * failure leaves what was there. Missing folders are made. A failure is an {@link InputException}.
 */
public final class WholeFile {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private record Draft(Path path, Path target) {}

  private WholeFile() {}

  public static void write(Path file, String text) {
    write(file, utf8(text));
  }

  public static void write(Path file, Content content) {
    replace(Map.of(file, content));
  }

  /** Writes texts by file name, and replaces no file until all of them are written. */
  public static void writeAll(Path folder, Map<String, String> texts) {
    Map<Path, Content> files = new LinkedHashMap<>();
    texts.forEach((name, text) -> files.put(folder.resolve(name), utf8(text)));
    replace(files);
  }

  /** Finds out now, and not after a long run, whether the file could be written. */
  public static void requireWritable(Path file) {
    Path existing = file.toAbsolutePath();
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    boolean itself = file.toAbsolutePath().equals(existing);
    if (existing == null || !Files.isWritable(existing) || Files.isDirectory(existing) == itself) {
      throw new InputException(
          "Cannot write " + file + ". Name a file in a folder that you can write to.");
    }
  }

  /** Whether writing {@code file} would replace {@code other}, which need not exist yet. */
  public static boolean wouldReplace(Path file, Path other) {
    try {
      // Unlike a real path, a canonical one may lead through folders that are yet to be made.
      Path target = file.toFile().getCanonicalFile().toPath();
      return target.equals(other.toFile().getCanonicalFile().toPath())
          || Files.isSameFile(target, other);
    } catch (IOException e) {
      return false;
    }
  }

  private static Content utf8(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  private static void replace(Map<Path, Content> files) {
    List<Draft> drafts = new ArrayList<>();
    try {
      files.forEach((file, content) -> stage(file, content, drafts));
      drafts.forEach(WholeFile::publish);
    } finally {
      drafts.forEach(draft -> draft.path().toFile().delete());
    }
  }

  private static void stage(Path file, Content content, List<Draft> drafts) {
    if (Files.isDirectory(file)) {
      throw new InputException("Cannot write " + file + ": it is a folder. Name a file.");
    }
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        // A device or a pipe must be written to, never replaced.
        fill(file, content);
        return;
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path folder = requireNonNull(target.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path draft =
          folder.resolve(".clockhand-%x.part".formatted(ThreadLocalRandom.current().nextLong()));
      drafts.add(new Draft(draft, target));
      draft.toFile().deleteOnExit();
      fill(draft, content, CREATE_NEW);
      var permissions = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (exists && permissions != null) {
        permissions.setPermissions(Files.getPosixFilePermissions(target));
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static void fill(Path file, Content content, OpenOption... options) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, options))) {
      content.writeTo(out);
    }
  }

  private static void publish(Draft draft) {
    try {
      Files.move(draft.path(), draft.target(), ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(draft.target(), e);
    }
  }

  private static InputException failure(Path file, IOException error) {
    return new InputException(
        "Cannot write %s: %s. Choose a place that you can write to."
            .formatted(file, IoErrors.reason(error)),
        error);
  }
}
