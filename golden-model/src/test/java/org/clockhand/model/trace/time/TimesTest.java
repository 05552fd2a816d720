package org.clockhand.model.trace.time;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.trace.Samples.rows;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.reading;
import static org.clockhand.model.trace.Traces.times;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
  private static String table(String name, List<BigDecimal> seconds, int decimals) {
    return seconds.stream()
        .map(time -> time.movePointRight(decimals).toPlainString() + ",1\n")
        .collect(Collectors.joining("", name + ",key\n", ""));
  }

  private static List<BigDecimal> seconds(long start) {
    return new Random(1)
        .longs(500, 0, 100_000_000)
        .sorted()
        .mapToObj(micros -> BigDecimal.valueOf(start * 1_000_000 + micros, 6))
        .toList();
  }

  private static double[] doubles(List<BigDecimal> seconds) {
    return seconds.stream().mapToDouble(BigDecimal::doubleValue).toArray();
  }

  @ParameterizedTest
  @CsvSource({"s, 0", "ms, 3", "us, 6", "ns, 9"})
  void everyUnitGivesTheSameSeconds(String unit, int decimals) {
    List<BigDecimal> dates = seconds(1_700_000_000);
    String dated = table("time", dates, decimals);
    assertThat(times(dated, STRICT)).isEqualTo(doubles(dates));
    assertThat(reading(dated.getBytes(UTF_8), STRICT).timeUnit()).isEqualTo(unit);

    List<BigDecimal> sinceStart = seconds(0);
    assertThat(times(table("time", sinceStart, decimals), STRICT.withTimeUnit(unit)))
        .isEqualTo(doubles(sinceStart));
    assertThat(times(table("time_" + unit, sinceStart, decimals), STRICT))
        .isEqualTo(doubles(sinceStart));
  }

  @ParameterizedTest
  @CsvSource({
    "2023-11-14 22:13:20.5, 1700000000.5",
    "2023-11-14T23:13:20.500+01:00, 1700000000.5",
    "133444736005000000, 13344473600.5"
  })
  void datesAndWindowsTicksAreTimes(String time, double seconds) {
    assertThat(times("time,key\n" + time + ",1\n", STRICT)).containsExactly(seconds);
  }

  @Test
  void aDoubtfulUnitIsNotSilent() {
    List<String> warnings = new ArrayList<>();
    String text = "time,key\n" + rows("{row}000,{key}");
    assertThat(times(text, STRICT.withWarnings(warnings::add))).startsWith(0, 1000);
    assertThat(warnings).singleElement().asString().contains("1000 apart", "--time-unit");
    assertThatThrownBy(() -> times("time,key\n500000000000,1\n", STRICT))
        .hasMessageContainingAll("line 2", "--time-unit");
  }

  @Test
  void aUnitNeedsTimesAndAName() {
    assertRefused("1\n2\n", STRICT.withTimeUnit("ms"), "Leave --time-unit out");
    assertThatThrownBy(() -> STRICT.withTimeUnit("days")).hasMessageContaining("s, ms, us");
  }

  @ParameterizedTest
  @CsvSource({
    "20231114221359, 20231114221400, 0",
    "20231114221359250, 20231114221400250, 0.25",
    "20231114T221359Z, 20231114T231400+0100, 0"
  })
  void aDateMayHaveNoMarks(String first, String next, double fraction) {
    assertThat(times("time,key\n%s,1\n%s,1\n".formatted(first, next), STRICT))
        .containsExactly(1_700_000_039 + fraction, 1_700_000_040 + fraction);
  }
}
