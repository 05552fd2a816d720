package org.clockhand.cli.command;

import java.util.Arrays;
import java.util.List;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.SourceOptions;
import org.clockhand.cli.option.UdpPortOption;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.ResultFormat;
import org.clockhand.cli.output.Row;
import org.clockhand.model.trace.Reading;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.TraceProfile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "inspect", description = "Show what a trace holds, and how it was read.")
public final class InspectCommand implements Subcommand {
  @Mixin final SourceOptions requests = new SourceOptions();
  @Mixin final UdpPortOption port = new UdpPortOption();
  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    OutputFiles.check(Arrays.asList(requests.trace), List.of());
    Source source = requests.source(console);
    TraceProfile profile = TraceProfile.of(source);
    Row summary = summary(source, profile);
    List<Row> reuse = profile.reuse().stream().map(bucket -> row(bucket, profile)).toList();
    if (!output.isTable()) {
      output.print(console, List.of(summary.put("reuse_distances", reuse)));
      return Exit.OK;
    }
    console.out().print(ResultFormat.listing(summary));
    output.section(
        console, "Reuse distance, in other keys since the last request for a key:", reuse);
    return Exit.OK;
  }

  private static Row summary(Source source, TraceProfile profile) {
    var row = new Row().put("source", source.name());
    Reading reading = profile.reading();
    if (reading != null) {
      var given = new TraceOptions(reading.given(), warning -> {});
      row.put("format", reading.format())
          .put("compression", reading.compression())
          .put("archive_entry", reading.archiveEntry())
          .put("encoding", reading.encoding())
          .put("separator", reading.separator())
          .put("where", given.where().isEmpty() ? null : given.where())
          .put("key_column", reading.keyColumn())
          .put("key_columns", reading.keyColumns().isEmpty() ? null : reading.keyColumns())
          .put("key_name", reading.keyName())
          .put("names", given.get(TraceFlag.NAMES))
          .put("chunk_column", reading.chunkColumn())
          .put("offset_column", reading.offsetColumn())
          .put("offset_unit", number(given, TraceFlag.OFFSET_UNIT))
          .put("size_column", reading.sizeColumn())
          .put("size_unit", number(given, TraceFlag.SIZE_UNIT))
          .put("time_column", reading.timeColumn())
          .put("time_unit", reading.timeUnit())
          .put("udp_port", number(given, TraceFlag.UDP_PORT))
          .put("direction", given.get(TraceFlag.DIRECTION))
          .put("first_line", reading.firstLine())
          .put("left_out", reading.leftOut());
    }
    TraceProfile.Chunking chunking = profile.chunking();
    return row.put("first_keys", profile.firstKeys().stream().map(Long::toUnsignedString).toList())
        .put("key_bits", profile.keyBits())
        .put("requests", profile.requests())
        .put("distinct_keys", profile.distinctKeys())
        .put("one_time_keys", profile.oneTimeKeys())
        .put("chunk_bits", chunking == null ? null : chunking.chunkBits())
        .put("objects", chunking == null ? null : chunking.objects())
        .put("highest_chunk", chunking == null ? null : chunking.highestChunk());
  }

  private static @Nullable Long number(TraceOptions given, TraceFlag flag) {
    return given.has(flag) ? given.number(flag, 0) : null;
  }

  private static Row row(TraceProfile.Reuse bucket, TraceProfile profile) {
    return new Row()
        .put("from", bucket.from())
        .put("to", bucket.to())
        .put("requests", bucket.requests())
        .put("lru_entries", bucket.to() + 1)
        .put("lru_hit_ratio", (double) bucket.lruHits() / profile.requests());
  }
}
