package org.clockhand.studies.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.TraceWriter;
import org.clockhand.studies.report.ReportTable;

/** Times the readers alone on 20,000,000 Zipf requests: {@code make bench-readers}. */
public final class ReaderBenchmark {
  private static final int PASSES = 5;

  private ReaderBenchmark() {}

  public static void main(String[] args) throws IOException {
    Source zipf = Source.workload("zipf:alpha=1.0:items=1000000:requests=20000000");
    var table = new ReportTable("Format", "M requests/s, first pass", "Best pass");
    for (TraceFormat format :
        List.of(TraceFormat.TEXT, TraceFormat.ORACLE_GENERAL, TraceFormat.CSV)) {
      Path file = Files.createTempFile("clockhand", null);
      try {
        write(zipf, format, file);
        double first = rate(Source.file(file));
        double best = first;
        for (int pass = 1; pass < PASSES; pass++) {
          best = Math.max(best, rate(Source.file(file)));
        }
        table.row("`" + format + "`", first, best);
      } finally {
        Files.delete(file);
      }
    }
    System.out.print(table.markdown());
  }

  private static void write(Source source, TraceFormat format, Path file) throws IOException {
    if (format != TraceFormat.CSV) {
      TraceWriter.write(source, format, file);
      return;
    }
    try (Writer out = Files.newBufferedWriter(file);
        RequestStream stream = source.open()) {
      out.write("time,key,size\n");
      long second = 1_700_000_000;
      for (var batch = new RequestBatch(); stream.next(batch); second++) {
        for (int i = 0; i < batch.size(); i++) {
          out.write(second + "," + batch.key(i) + ",4096\n");
        }
      }
    }
  }

  private static double rate(Source source) {
    long start = System.nanoTime();
    long requests = 0;
    try (RequestStream stream = source.open()) {
      for (var batch = new RequestBatch(); stream.next(batch); ) {
        requests += batch.size();
      }
    }
    return requests * 1e3 / (System.nanoTime() - start);
  }
}
