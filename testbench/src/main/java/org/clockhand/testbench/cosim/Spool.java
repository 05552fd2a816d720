package org.clockhand.testbench.cosim;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.tool.Cache;
import org.clockhand.testbench.tool.Scratch;

/** Keeps a pipe's requests on disk: a report replays them, and several engines share them. */
public final class Spool {
  private Spool() {}

  /** Gives {@code work} a source with the same requests that can be opened any number of times. */
  public static <T> T around(Source source, Cache cache, Function<Source, T> work) {
    if (source.reopenable()) {
      return work.apply(source);
    }
    try (Scratch scratch = cache.scratch()) {
      Path file = scratch.folder().resolve("requests");
      long requests = write(source, file);
      return work.apply(Source.of(source.name(), () -> new Reader(file, requests, cache)));
    } catch (IOException e) {
      throw cache.unusable(e);
    }
  }

  private static long write(Source source, Path file) throws IOException {
    long requests = 0;
    try (RequestStream stream = source.open();
        var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (var batch = new RequestBatch(); stream.next(batch); requests += batch.size()) {
        for (int i = 0; i < batch.size(); i++) {
          out.writeByte(batch.op(i).code());
          out.writeLong(batch.key(i));
        }
      }
    }
    return requests;
  }

  private static final class Reader implements RequestStream {
    private final DataInputStream in;
    private final Cache cache;
    private long left;

    Reader(Path file, long requests, Cache cache) {
      this.cache = cache;
      this.left = requests;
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
        }
      } catch (IOException e) {
        throw cache.unusable(e);
      }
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
