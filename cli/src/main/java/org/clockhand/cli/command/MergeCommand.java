package org.clockhand.cli.command;

import static java.util.stream.Collectors.joining;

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
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.JsonResults;
import org.clockhand.cli.output.Row;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.ResultsVersion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Join the JSON or CSV results of a sweep's shards.")
public final class MergeCommand implements Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Every shard's results.")
  List<Path> files = new ArrayList<>();

  /** One result. Only one from CSV has a header. */
  private record Piece<T>(Path file, String sweep, String place, String header, T result) {}

  @Override
  public int run(Console console) {
    List<Piece<Row>> json = new ArrayList<>();
    List<Piece<String>> csv = new ArrayList<>();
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
                  "",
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
    console
        .out()
        .print(
            csv.isEmpty()
                ? JsonResults.render(inOrder(json))
                : inOrder(csv).stream()
                    .collect(
                        joining(
                            "\n",
                            csv.get(0)
                                    .header
                                    .replace(
                                        "," + ResultsVersion.PART_IN_A_SHARD,
                                        "," + ResultsVersion.PART)
                                + "\n",
                            "\n")));
    return Exit.OK;
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw new InputException(
          "Cannot read %s: %s. Give a shard's results.".formatted(file, IoErrors.reason(e)), e);
    }
  }

  /** A record ends in its version, sweep and place. All before the sweep is passed on as it is. */
  private static List<Piece<String>> csvParts(Path file, String text) {
    List<String> records = new ArrayList<>();
    boolean quoted = false;
    for (String line : text.lines().toList()) {
      if (quoted) {
        records.add(records.remove(records.size() - 1) + "\n" + line);
      } else if (!line.isBlank()) {
        records.add(line);
      }
      quoted ^= line.chars().filter(c -> c == '"').count() % 2 == 1;
    }
    List<Piece<String>> parts = new ArrayList<>();
    for (int i = 1; i < records.size(); i++) {
      String record = records.get(i);
      String rest = withoutLastCell(record);
      String header = withoutLastCell(withoutLastCell(records.get(0)));
      String result = withoutLastCell(rest);
      if (lastCell(header).equals(ResultsVersion.FIELD)) {
        ResultsVersion.require(file.toString(), lastCell(result));
      }
      parts.add(new Piece<>(file, lastCell(rest), lastCell(record), header, result));
    }
    return parts;
  }

  private static String lastCell(String record) {
    return record.substring(record.lastIndexOf(',') + 1);
  }

  private static String withoutLastCell(String record) {
    return record.substring(0, Math.max(0, record.lastIndexOf(',')));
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
      throw new InputException(
          "%s is not a shard's output. Make it with --shard and --json or --csv."
              .formatted(part.file));
    }
    return Integer.parseInt(fraction.group(group));
  }
}
