package org.clockhand.model.policy.cush;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.policy.Suite;
import org.clockhand.model.policy.Suite.Row;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The hit ratios of {@code cush-plus}. It prints their tables for the manual. */
@Tag("long")
class CushPlusTracesTest {
  private static final String ALL_OFF = ":expire=no:ghosts=all:b=1:adapt=no";
  private static final List<String> RIVALS =
      List.of("clock", "cush", "cush:b=4", "compact-car", "s3-fifo", "clock-pro", "cush-plus");

  private static void print(String corner, Map<String, List<Row>> groups, List<String> policies) {
    Map<String, List<Double>> means = new LinkedHashMap<>();
    groups.forEach(
        (title, rows) ->
            means.put(title, policies.stream().map(policy -> Suite.mean(rows, policy)).toList()));
    Suite.print(corner, policies.stream().map(CushPlusTracesTest::heading).toList(), means);
  }

  private static String heading(String policy) {
    return policy.equals("cush-plus" + ALL_OFF)
        ? "All four"
        : "`" + policy.replace("cush-plus:", "") + "`";
  }

  @Test
  void comesCloseToClockProOnTheSuite() throws IOException {
    List<Row> rows = Suite.rows();
    assertThat(Suite.mean(rows, "cush-plus")).isGreaterThanOrEqualTo(0.46);
    assertThat(Suite.row("loop.trace.gz", "", 900).hitRatio("cush-plus"))
        .isGreaterThanOrEqualTo(0.80);
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(row.hitRatio("cush-plus"))
                    .isGreaterThanOrEqualTo(row.hitRatio("clock") - 0.02));
  }

  private static List<Row> workloads(String text, int... sizes) {
    return IntStream.of(sizes)
        .mapToObj(size -> new Row(text, Source.workload(text), size, Map.of()))
        .toList();
  }

  private static List<Row> sizes(Row row, int... sizes) {
    return IntStream.of(sizes).mapToObj(row::at).toList();
  }

  /** None of these had a part in choosing the policy's rules or constants. */
  private static Map<String, List<Row>> heldOut() throws IOException {
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    groups.put(
        "Other sizes",
        Suite.rows().stream()
            .flatMap(row -> sizes(row, row.entries() * 2 / 3, row.entries() * 3 / 2).stream())
            .toList());
    groups.put(
        "`orm-busy`", sizes(Suite.row("orm-busy.trace.xz", "cache2k", 1), 625, 2_500, 10_000));
    groups.put("`gcc`", sizes(Suite.row("gcc.trace.gz", "address", 1), 64, 512, 4_096));
    groups.put(
        "`zipf`",
        join(
            workloads("zipf:alpha=0.7:seed=21", 1_000, 16_384),
            workloads("zipf:alpha=1.1:seed=22", 100, 10_000)));
    groups.put(
        "`chunks`",
        join(
            workloads("chunks:seed=23", 3_000, 30_000),
            workloads("chunks:alpha=0.8:items=1000:kb=60:seed=24", 2_000, 20_000)));
    groups.put(
        "`shift`",
        join(
            workloads("shift:seed=25", 300, 10_000),
            workloads("shift:alpha=0.8:period=10000:step=2000:seed=26", 1_000, 5_000)));
    return groups;
  }

  private static List<Row> join(List<Row> first, List<Row> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  @Test
  void keepsUpWithClockProOnWhatItWasNotTunedOn() throws IOException {
    Map<String, List<Row>> groups = new LinkedHashMap<>(Map.of("The suite", Suite.rows()));
    groups.putAll(heldOut());
    print("Requests", groups, RIVALS);
    Map<String, List<Row>> losses = new LinkedHashMap<>();
    for (Row row : groups.values().stream().flatMap(List::stream).toList()) {
      if (row.hitRatio("cush-plus")
          < Math.max(row.hitRatio("clock"), row.hitRatio("clock-pro")) - 0.02) {
        losses.put(
            String.format(Locale.ROOT, "`%s`, %,d", row.name(), row.entries()), List.of(row));
      }
    }
    print("Source, entries", losses, List.of("clock", "clock-pro", "cush-plus"));
    assertThat(groups)
        .allSatisfy(
            (title, rows) ->
                assertThat(Suite.mean(rows, "cush-plus"))
                    .as(title)
                    .isGreaterThanOrEqualTo(Suite.mean(rows, "clock-pro") - 0.01));
  }

  @Test
  void eachRuleEarnsItsPlace() throws IOException {
    List<String> variants =
        Stream.of("", ":expire=no", ":ghosts=all", ":b=1", ":adapt=no", ALL_OFF)
            .map(options -> "cush-plus" + options)
            .toList();
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    groups.put("The suite", Suite.rows());
    groups.put("`loop`, 900", List.of(Suite.row("loop.trace.gz", "", 900)));
    groups.put("`orm-busy`, 625", List.of(Suite.row("orm-busy.trace.xz", "cache2k", 625)));
    print("Ablation", groups, variants);
    for (String variant : variants.subList(1, variants.size())) {
      assertThat(groups.values())
          .as(variant)
          .anyMatch(rows -> Suite.mean(rows, variant) < Suite.mean(rows, "cush-plus") - 0.01);
    }
  }
}
