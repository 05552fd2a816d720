package org.clockhand.testbench.tool;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.clockhand.model.io.IoErrors;

/**
 * Folders of tool output, each made once. Any number of threads and processes may share the cache:
 * an entry appears whole or not at all, and one that was damaged is made again.
 */
public final class Cache {
  /** Makes an entry's files. */
  @FunctionalInterface
  public interface Maker {
    /** Fills an empty folder. It is renamed afterwards, so no file may depend on its path. */
    void make(Path folder) throws IOException;
  }

  private static final String FORMAT = "v1";
  private static final Duration KEPT_UNUSED = Duration.ofDays(30);
  private static final Duration SCRATCH_KEPT = Duration.ofDays(2);
  private static final long POLL_MILLIS = 50;
  private static final String SCRATCH = "scratch-";

  /** A file lock belongs to the whole process, so its threads take turns here first. */
  private static final Map<String, Object> TURNS = new ConcurrentHashMap<>();

  private final Path root;
  private final AtomicBoolean pruned = new AtomicBoolean();

  Cache(Path root) {
    this.root = root;
  }

  /** The cache's folder, which may be deleted whenever nothing runs. */
  public Path root() {
    return root;
  }

  /** The entry's folder, made now if it is missing or damaged. Callers must not change it. */
  public Path entry(CacheKey key, Maker maker) {
    Path entry = root.resolve(FORMAT).resolve(key.toString());
    if (Manifest.holds(entry)) {
      markUsed(entry);
      return entry;
    }
    synchronized (TURNS.computeIfAbsent(key.toString(), unused -> new Object())) {
      try (FileChannel lock = FileChannel.open(folder().resolve(key + ".lock"), CREATE, WRITE)) {
        acquire(lock);
        if (!Manifest.holds(entry)) {
          make(entry, maker);
        }
        return entry;
      } catch (IOException e) {
        throw unusable(e);
      }
    }
  }

  /** A new empty folder for work that is not worth keeping. */
  public Scratch scratch() {
    try {
      Path folder = folder().resolve(SCRATCH + UUID.randomUUID());
      return Scratch.create(folder);
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** The path of a folder for files that the user may want for a while, such as a waveform. */
  public Path keepsakes(CacheKey key) {
    try {
      return folder().resolve(key.toString());
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** Polls, because the kernel takes two processes that each wait on one thread for a deadlock. */
  private static void acquire(FileChannel lock) throws IOException {
    try {
      while (lock.tryLock() == null) {
        Thread.sleep(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while waiting for another run's build.");
    }
  }

  private void make(Path entry, Maker maker) throws IOException {
    try (Scratch work = scratch()) {
      maker.make(work.folder());
      Manifest.write(work.folder());
      Folders.delete(entry);
      Files.move(work.folder(), entry, ATOMIC_MOVE);
    }
  }

  private Path folder() throws IOException {
    Path folder = Files.createDirectories(root.resolve(FORMAT));
    if (!pruned.getAndSet(true)) {
      Folders.list(folder).forEach(Cache::pruneIfOld);
    }
    return folder;
  }

  private static void pruneIfOld(Path path) {
    String name = String.valueOf(path.getFileName());
    // The root may be a folder that the user keeps other things in.
    boolean ours = name.startsWith(SCRATCH) || name.matches(".+-[0-9a-f]{32}(\\.[a-z]+)?");
    Instant limit = Instant.now().minus(name.startsWith(SCRATCH) ? SCRATCH_KEPT : KEPT_UNUSED);
    try {
      if (ours && Files.getLastModifiedTime(path).toInstant().isBefore(limit)) {
        Folders.delete(path);
      }
    } catch (IOException e) {
      // Another run is pruning too, or it belongs to another user.
    }
  }

  private static void markUsed(Path entry) {
    try {
      Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
    } catch (IOException e) {
      // A read-only cache still serves what it has.
    }
  }

  /** The error for a failure to read or write in the cache. */
  public ToolException unusable(IOException cause) {
    return new ToolException(
        "The cache in %s cannot be used (%s). Set CLOCKHAND_CACHE to a folder that you can write to."
            .formatted(root, IoErrors.reason(cause)),
        cause);
  }
}
