package org.clockhand.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.clockhand.cli.output.Console;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.workload.Workload;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin for where requests come from. Its command must also have a {@link UdpPortOption}. */
public final class SourceOptions {

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "A trace, which may be compressed; - is standard input.")
  public @Nullable Path trace;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "The trace's format, where it is not detected; see 'clockhand list --formats'.")
  @Nullable String format;

  @Option(
      names = "--separator",
      paramLabel = "S",
      description =
          "What parts a table's fields: space, tab, comma, semicolon, pipe or the mark itself.")
  @Nullable String separator;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description =
          "Keep only the rows with this value. Repeat it for more columns, or more values of one.")
  @Nullable List<String> where;

  @Option(
      names = {"--key-column", "--object-column"},
      paramLabel = "NAME|N",
      description =
          "A table's keys or objects, by the column's name or its number from 1, or a JSON field's"
              + " dotted path. Part several with commas.")
  @Nullable String keyColumn;

  @Option(
      names = "--names",
      paramLabel = "ndn|web",
      description =
          "Keys that start with a slash are NDN names, or web paths to be taken as written.")
  @Nullable String names;

  @Option(names = "--chunk-column", paramLabel = "NAME|N", description = "A table's chunk numbers.")
  @Nullable String chunkColumn;

  @Option(
      names = "--offset-column",
      paramLabel = "NAME|N",
      description = "Where each row's range of bytes starts.")
  @Nullable String offsetColumn;

  @Option(
      names = "--size-column",
      paramLabel = "NAME|N",
      description = "How many bytes each row's range has.")
  @Nullable String sizeColumn;

  @Option(
      names = "--offset-unit",
      paramLabel = "N",
      description = "Offsets count units of N bytes, such as sectors of 512.")
  @Nullable Long offsetUnit;

  @Option(names = "--size-unit", paramLabel = "N", description = "Sizes count units of N bytes.")
  @Nullable Long sizeUnit;

  @Option(
      names = "--chunk-bytes",
      paramLabel = "N",
      description = "Make each row a request for every chunk of N bytes that its range touches.")
  @Nullable Long chunkBytes;

  @Option(names = "--time-column", paramLabel = "NAME|N", description = "A table's times.")
  @Nullable String timeColumn;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "What the times count, where that is not detected: s, ms, us, 100ns or ns.")
  @Nullable String timeUnit;

  @Option(
      names = "--chunk-bits",
      paramLabel = "N",
      description = "The low bits of a trace's keys that hold the chunk; 20 by default.")
  @Nullable Integer chunkBits;

  @Option(
      names = "--direction",
      paramLabel = "in|out",
      description = "Keep only a capture's frames that came in, or went out.")
  @Nullable String direction;

  @Option(
      names = "--workload",
      paramLabel = "SPEC",
      description =
          "Synthetic requests; see 'clockhand list --workloads'. Default: " + Workload.BUILT_IN)
  @Nullable String workload;

  @Option(names = "--limit", paramLabel = "N", description = "Stop after N requests.")
  public @Nullable Long limit;

  /** Has the value of each {@link TraceFlag}, under that flag's name. */
  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec spec;

  /** A node finds NDN on its port in a capture too, and needs no capture. */
  boolean portIsForNode;

  private String builtIn = Workload.BUILT_IN;

  /** Makes some of the built-in workload's requests removals. */
  public void removeByDefault() {
    builtIn = Workload.builtIn(true);
  }

  /** Whether the user chose a source, or the built-in workload runs. */
  public boolean given() {
    return trace != null || workload != null;
  }

  public Source source(Console console) {
    Source source = trace == null ? synthetic() : recorded(trace, console);
    return limit == null ? source : source.limit(limit);
  }

  /** The arguments that choose this source again, without its limit. */
  public List<String> arguments() {
    if (trace == null) {
      return List.of("--workload", workload == null ? builtIn : workload);
    }
    List<String> words = new ArrayList<>(List.of("--trace", trace.toAbsolutePath().toString()));
    traceFlags()
        .forEach(
            (flag, text) ->
                text.lines().forEach(each -> words.addAll(List.of(flag.toString(), each))));
    return words;
  }

  private SortedMap<TraceFlag, String> traceFlags() {
    SortedMap<TraceFlag, String> given = new TreeMap<>();
    for (TraceFlag flag : TraceFlag.values()) {
      Object value = Objects.requireNonNull(spec).findOption(flag.toString()).getValue();
      if (value != null && !(flag == TraceFlag.UDP_PORT && portIsForNode)) {
        given.put(
            flag,
            flag == TraceFlag.WHERE
                ? String.join("\n", Objects.requireNonNull(where))
                : value.toString());
      }
    }
    return given;
  }

  private Source synthetic() {
    if (chunkBits != null) {
      throw new InputException(
          "--chunk-bits describes a trace. For a workload, add :chunk-bits=N to its text.");
    }
    if (!traceFlags().isEmpty()) {
      throw new InputException(
          "%s describes a trace. Add --trace FILE, or leave it out."
              .formatted(traceFlags().firstKey()));
    }
    return Source.workload(workload == null ? builtIn : workload);
  }

  private Source recorded(Path file, Console console) {
    if (workload != null) {
      throw new InputException("--trace and --workload exclude each other. Keep one.");
    }
    var options = new TraceOptions(traceFlags(), console::warn);
    return file.toString().equals("-")
        ? Source.stream("standard input", console.in(), options)
        : Source.file(file, options);
  }
}
