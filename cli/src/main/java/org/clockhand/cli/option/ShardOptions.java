package org.clockhand.cli.option;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clockhand.cli.output.Row;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.ResultsVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin for {@code --shard}: {@link #select} the jobs, then {@link #mark} their results. */
public final class ShardOptions {

  public static final Pattern FRACTION = Pattern.compile("([0-9]{1,9})/([0-9]{1,9})");

  /** Options that may differ between the shards of a sweep, as they change no count. */
  private static final Set<String> LOCAL =
      Set.of(
          "--shard",
          "--jobs",
          "--plugin",
          "--json",
          "--csv",
          "--junit",
          "--wave",
          "--series",
          "--replies",
          "--packets");

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  private boolean given;
  private int index = 1;
  private int shards = 1;
  private int jobs;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only share I of N, counted from 1; 'clockhand merge' joins the results.")
  void shard(String text) {
    Matcher fraction = FRACTION.matcher(text);
    given = fraction.matches();
    if (given) {
      index = Integer.parseInt(fraction.group(1));
      shards = Integer.parseInt(fraction.group(2));
    }
    if (!given || index < 1 || index > shards) {
      throw new InputException(
          "There is no shard '%s'. Write I/N with I from 1 to N, as in --shard 1/4."
              .formatted(text));
    }
  }

  /** This shard's jobs, which may be none. They are dealt out in turn. */
  public <T> List<T> select(List<T> all) {
    jobs = all.size();
    return IntStream.range(0, jobs)
        .filter(i -> i % shards == index - 1)
        .mapToObj(all::get)
        .toList();
  }

  /**
   * Adds what a later reader needs to the results, of which each selected job has one: their format
   * version and, for a shard, the sweep and each one's place in it.
   */
  public List<Row> mark(List<Row> rows) {
    rows.forEach(row -> row.detail(ResultsVersion.FIELD, ResultsVersion.CURRENT));
    for (int i = 0; given && i < rows.size(); i++) {
      rows.get(i)
          .renamed(ResultsVersion.PART, ResultsVersion.PART_IN_A_SHARD)
          .detail(ResultsVersion.SWEEP, fingerprint())
          .detail(ResultsVersion.PART, (index + i * shards) + "/" + jobs);
    }
    return rows;
  }

  /** Files count by their names alone, since each machine may keep them elsewhere. */
  private String fingerprint() {
    List<String> options =
        requireNonNull(command).options().stream()
            .filter(option -> !LOCAL.contains(option.longestName()))
            .filter(option -> !option.originalStringValues().isEmpty())
            .map(option -> option.longestName() + "=" + shown(option))
            .toList();
    return "s%08x".formatted(options.hashCode());
  }

  private static String shown(OptionSpec option) {
    String text = String.join(",", option.originalStringValues());
    return option.type() == Path.class ? String.valueOf(Path.of(text).getFileName()) : text;
  }
}
