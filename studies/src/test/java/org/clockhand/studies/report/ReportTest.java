package org.clockhand.studies.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class ReportTest {
  private static final String TEXT = "<script>'\"&%s\0";

  private static final List<Chart> CHARTS =
      List.of(
          Plot.lines(TEXT, Axis.log(TEXT), Axis.linear(TEXT))
              .add(TEXT, 10, 0.5, TEXT)
              .add(TEXT, 0, 1)
              .add(TEXT, 5, Double.NaN),
          Plot.lines("Empty", Axis.log("x"), Axis.linear("y")),
          new StackedBars(TEXT, TEXT).add(TEXT, TEXT, 0));

  @Test
  void everyChartIsAnXmlDocumentWithFiniteCoordinates() throws Exception {
    for (Chart chart : CHARTS) {
      var document =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(chart.svg())));
      assertThat(document.getDocumentElement().getTagName()).isEqualTo("svg");
      assertThat(chart.svg()).doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void aTableInMarkdownHasItsNumbersOnTheRight() {
    assertThat(new ReportTable("Name", "Count").row("`a`", 1_234).row(null, 0.5).markdown())
        .isEqualTo("| Name | Count |\n| --- | ---: |\n| `a` | 1,234 |\n| – | 0.500 |\n");
  }

  @Test
  void textStaysText() {
    var badge = new Badge(TEXT, Badge.Tone.BAD);
    Page page = new Page(TEXT).heading(TEXT, badge).paragraph(TEXT, TEXT).code(TEXT).charts(CHARTS);
    page.table(new ReportTable(TEXT, "b", "c", "d").row(TEXT, badge, 1234567, null));
    assertThat(page.html()).doesNotContain("<script", "\0").contains("&#60;script", "1,234,567");
  }

  @Test
  void ticksAreRound() {
    var linear = new Scale(Axis.linear(""), DoubleStream.of(0.25, 0.55), 0, 60);
    assertThat(linear.ticks().stream().map(Scale::label))
        .containsExactly("0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6");
    var log = new Scale(Axis.log(""), DoubleStream.of(30, 10_000), 0, 300);
    assertThat(log.ticks().stream().map(Scale::label)).containsExactly("10", "100", "1k", "10k");
    assertThat(log.pixel(100)).isEqualTo(100);
    var tight = new Scale(Axis.linear("").tightened(), DoubleStream.of(0.25, 0.55), 0, 60);
    assertThat(tight.ticks().stream().map(Scale::label))
        .contains("0.3", "0.5")
        .doesNotContain("0.2", "0.6");
  }
}
