package org.clockhand.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.clockhand.cli.option.ShardOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.CsvResults;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.JsonResults;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.Row;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.ResultsVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Join the JSON or CSV results of a sweep's shards.")
public final class MergeCommand implements Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Every shard's results.")
  List<Path> files = new ArrayList<>();

  /** One result. Only one from CSV has a header. */
  private record Piece<T>(Path file, String sweep, String place, List<String> header, T result) {}

  @Override
  public int run(Console console) {
    OutputFiles.check(new ArrayList<@Nullable Path>(files), List.of());
    List<Piece<Row>> json = new ArrayList<>();
    List<Piece<List<String>>> csv = new ArrayList<>();
    for (Path file : files) {
      String text = read(file);
      if (text.stripLeading().startsWith("[")) {
        for (Row row : JsonResults.parse(file.toString(), text)) {
          ResultsVersion.require(
              file.toString(), Objects.toString(row.get(ResultsVersion.FIELD), ""));
          String place = String.valueOf(row.get(ResultsVersion.PART));
          String sweep = String.valueOf(row.get(ResultsVersion.SWEEP));
          row.fields().removeAll(List.of(ResultsVersion.SWEEP, ResultsVersion.PART));
          json.add(
              new Piece<>(
                  file,
                  sweep,
                  place,
                  List.of(),
                  row.renamed(ResultsVersion.PART_IN_A_SHARD, ResultsVersion.PART)));
        }
      } else {
        csv.addAll(csvParts(file, text));
      }
    }
    if (json.isEmpty() == csv.isEmpty()) {
      throw new InputException(
          json.isEmpty()
              ? "The files hold no results. Give the output of every shard."
              : "Some files are JSON and some CSV. Run every shard with the same one.");
    }
    console.out().print(csv.isEmpty() ? JsonResults.render(inOrder(json)) : render(csv));
    return Exit.OK;
  }

  private static String render(List<Piece<List<String>>> pieces) {
    List<String> header = new ArrayList<>(pieces.get(0).header);
    Collections.replaceAll(header, ResultsVersion.PART_IN_A_SHARD, ResultsVersion.PART);
    return CsvResults.render(Stream.concat(Stream.of(header), inOrder(pieces).stream()).toList());
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw IoErrors.unreadable(file, e, "Give a shard's results.");
    }
  }

  /** A record ends in its version, sweep and place. All before the sweep is passed on as it is. */
  private static List<Piece<List<String>>> csvParts(Path file, String text) {
    List<List<String>> records = CsvResults.parse(file.toString(), text);
    List<Piece<List<String>>> parts = new ArrayList<>();
    for (int i = 1; i < records.size(); i++) {
      List<String> names = records.get(0);
      List<String> cells = records.get(i);
      int sweep = names.size() - 2;
      if (sweep < 1) {
        throw notAShard(file);
      }
      if (cells.size() != names.size()) {
        throw new InputException(
            "%s is cut off or damaged: result %d has %d of %d fields. Make it again with --csv."
                .formatted(file, i, cells.size(), names.size()));
      }
      if (names.get(sweep - 1).equals(ResultsVersion.FIELD)) {
        ResultsVersion.require(file.toString(), cells.get(sweep - 1));
      }
      parts.add(
          new Piece<>(
              file,
              cells.get(sweep),
              cells.get(sweep + 1),
              names.subList(0, sweep),
              cells.subList(0, sweep)));
    }
    return parts;
  }

  private static <T> List<T> inOrder(List<Piece<T>> parts) {
    Piece<T> first = parts.get(0);
    int total = number(first, 2);
    SortedMap<Integer, Piece<T>> byPlace = new TreeMap<>();
    for (Piece<T> part : parts) {
      if (number(part, 2) != total
          || !part.sweep.equals(first.sweep)
          || !part.header.equals(first.header)) {
        throw new InputException(
            "%s and %s come from different sweeps. Give every shard the same options."
                .formatted(first.file, part.file));
      }
      Piece<T> earlier = byPlace.put(number(part, 1), part);
      if (earlier != null) {
        throw new InputException(
            "Result %s is in both %s and %s. Give each shard once."
                .formatted(part.place, earlier.file, part.file));
      }
    }
    for (int place = 1; place <= total; place++) {
      if (!byPlace.containsKey(place)) {
        throw new InputException(
            "Result %d of %d is missing. Give the output of every shard.".formatted(place, total));
      }
    }
    return byPlace.values().stream().map(Piece::result).toList();
  }

  private static int number(Piece<?> part, int group) {
    Matcher fraction = ShardOptions.FRACTION.matcher(part.place);
    if (!fraction.matches()) {
      throw notAShard(part.file);
    }
    return Integer.parseInt(fraction.group(group));
  }

  private static InputException notAShard(Path file) {
    return new InputException(
        file + " is not a shard's output. Make it with --shard and --json or --csv.");
  }
}
