package org.clockhand.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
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
  private record Piece(Path file, String sweep, String place, List<String> header, Row result) {}

  @Override
  public int run(Console console) {
    OutputFiles.check(new ArrayList<@Nullable Path>(files), List.of());
    List<Piece> pieces = new ArrayList<>();
    for (Path file : files) {
      String text = read(file);
      boolean json = text.stripLeading().startsWith("[");
      String name = file.toString();
      for (Row row : json ? JsonResults.parse(name, text) : CsvResults.parse(name, text)) {
        pieces.add(piece(file, json ? List.of() : List.copyOf(row.fields()), row));
      }
    }
    if (pieces.isEmpty()) {
      throw new InputException("The files hold no results. Give the output of every shard.");
    }
    boolean json = pieces.get(0).header.isEmpty();
    if (pieces.stream().anyMatch(piece -> piece.header.isEmpty() != json)) {
      throw new InputException(
          "Some files are JSON and some CSV. Run every shard with the same one.");
    }
    List<Row> rows = inOrder(pieces);
    console.out().print(json ? JsonResults.render(rows) : CsvResults.render(rows, String::valueOf));
    return Exit.OK;
  }

  /** Takes off what marks a shard's result. All else is passed on as it is. */
  private static Piece piece(Path file, List<String> header, Row row) {
    ResultsVersion.require(file.toString(), Objects.toString(row.get(ResultsVersion.FIELD), ""));
    String place = String.valueOf(row.get(ResultsVersion.PART));
    String sweep = String.valueOf(row.get(ResultsVersion.SWEEP));
    row.fields().removeAll(List.of(ResultsVersion.SWEEP, ResultsVersion.PART));
    row.renamed(ResultsVersion.PART_IN_A_SHARD, ResultsVersion.PART);
    return new Piece(file, sweep, place, header, row);
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw IoErrors.unreadable(file, e, "Give a shard's results.");
    }
  }

  private static List<Row> inOrder(List<Piece> parts) {
    Piece first = parts.get(0);
    int total = number(first, 2);
    SortedMap<Integer, Piece> byPlace = new TreeMap<>();
    for (Piece part : parts) {
      if (number(part, 2) != total
          || !part.sweep.equals(first.sweep)
          || !part.header.equals(first.header)) {
        throw new InputException(
            "%s and %s come from different sweeps. Give every shard the same options."
                .formatted(first.file, part.file));
      }
      Piece earlier = byPlace.put(number(part, 1), part);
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

  private static int number(Piece part, int group) {
    Matcher fraction = ShardOptions.FRACTION.matcher(part.place);
    if (!fraction.matches()) {
      throw new InputException(
          part.file + " is not a shard's output. Make it with --shard and --json or --csv.");
    }
    return Integer.parseInt(fraction.group(group));
  }
}
