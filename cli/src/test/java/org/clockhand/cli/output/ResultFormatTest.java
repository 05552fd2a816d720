package org.clockhand.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResultFormatTest {
  private static final List<Row> ROWS =
      List.of(
          new Row().put("name", "a").put("count", -12).put("ratio", 0.00005).put("fits", true),
          new Row()
              .put("name", "b,\"c\"")
              .put("count", null)
              .put("ratio", Double.NaN)
              .detail("parts", List.of(1, new Row().put("x", "y"))));

  @Test
  void theTableAlignsNumbersRightAndLeavesDetailsOut() {
    assertThat(ResultFormat.TABLE.render(ROWS))
        .isEqualTo(
            """
            name   count   ratio  fits
            a        -12  0.0001  yes
            b,"c"      -       -  -
            """);
  }

  @Test
  void csvQuotesAndKeepsEveryDigit() {
    assertThat(ResultFormat.CSV.render(ROWS))
        .isEqualTo(
            """
            name,count,ratio,fits,parts
            a,-12,0.00005,true,
            "b,""c\""",,,,1 x=y
            """);
  }

  @Test
  void csvTextIsNeverAFormula() {
    for (String text : List.of("=1+1", "+1", "-1", "@SUM(A1)", " =1")) {
      assertThat(ResultFormat.CSV.render(List.of(new Row().put("f", text))))
          .isEqualTo("f\n'" + text + "\n");
    }
  }

  @Test
  void csvQuotesWhatOtherLocalesSplitAt() {
    assertThat(ResultFormat.CSV.render(List.of(new Row().put("f", "a;=1").put("g", "b\t=2"))))
        .isEqualTo("f,g\n\"a;=1\",\"b\t=2\"\n");
  }

  @Test
  void jsonHasNullForWhatIsNotANumber() {
    assertThat(ResultFormat.JSON.render(ROWS))
        .isEqualTo(
            """
            [
              {"name":"a","count":-12,"ratio":5.0E-5,"fits":true},
              {"name":"b,\\"c\\"","count":null,"ratio":null,"parts":[1,{"x":"y"}]}
            ]
            """);
    assertThat(ResultFormat.JSON.render(List.of())).isEqualTo("[]\n");
  }
}
