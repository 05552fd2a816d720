package org.clockhand.testbench.cosim.stimulus;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.tool.Cache;
import org.clockhand.testbench.tool.Scratch;
import org.jspecify.annotations.Nullable;

/** Keeps a pipe's requests on disk: a report replays them, and several engines share them. */
public final class Spool {
  private record Contents(
      long requests, boolean timed, boolean mayRemove, @Nullable ChunkLayout layout) {}

  private Spool() {}

  /**
   * Gives {@code work} a source with the same requests that can be opened any number of times.
   * Their times are kept if one of the engines needs them.
   */
  public static <T> T around(
      Source source, List<EngineSpec> engines, Cache cache, Function<Source, T> work) {
    if (source.reopenable()) {
      return work.apply(source);
    }
    try (Scratch scratch = cache.scratch()) {
      Path file = scratch.folder().resolve("requests");
      boolean timed = engines.stream().anyMatch(engine -> engine.windowBits() > 0);
      Contents contents =
          write(source, timed ? new RequestBatch().withTimes() : new RequestBatch(), file);
      return work.apply(Source.of(source.name(), () -> new Reader(file, contents, cache)));
    } catch (IOException e) {
      throw cache.unusable(e);
    }
  }

  private static Contents write(Source source, RequestBatch batch, Path file) throws IOException {
    boolean timed = false;
    long requests = 0;
    try (RequestStream stream = source.open();
        var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (; stream.next(batch); requests += batch.size()) {
        timed = batch.hasTimes();
        for (int i = 0; i < batch.size(); i++) {
          out.writeByte(batch.op(i).code());
          out.writeLong(batch.key(i));
          if (timed) {
            out.writeDouble(batch.time(i));
          }
        }
      }
      return new Contents(requests, timed, stream.mayRemove(), stream.chunkLayout());
    }
  }

  private static final class Reader implements RequestStream {
    private final DataInputStream in;
    private final Cache cache;
    private final Contents contents;
    private long left;

    Reader(Path file, Contents contents, Cache cache) {
      this.cache = cache;
      this.contents = contents;
      this.left = contents.requests();
      try {
        this.in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
      } catch (IOException e) {
        throw cache.unusable(e);
      }
    }

    @Override
    public void append(RequestBatch batch, int count) {
      try {
        for (int i = 0; i < count && left > 0; i++, left--) {
          batch.add(Op.of(in.readByte()), in.readLong());
          if (contents.timed()) {
            batch.setTime(in.readDouble());
          }
        }
      } catch (IOException e) {
        throw cache.unusable(e);
      }
    }

    @Override
    public boolean mayRemove() {
      return contents.mayRemove();
    }

    @Override
    public @Nullable ChunkLayout chunkLayout() {
      return contents.layout();
    }

    @Override
    public void close() {
      try {
        in.close();
      } catch (IOException e) {
        throw cache.unusable(e);
      }
    }
  }
}
