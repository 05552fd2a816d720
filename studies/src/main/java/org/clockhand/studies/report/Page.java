package org.clockhand.studies.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** One HTML file that needs no network and runs no script. All text given to it stays text. */
public final class Page {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title) {
    this.title = title;
  }

  public Page heading(String text) {
    return append(Markup.fill("<h2>%s</h2>\n", text));
  }

  public Page heading(String text, Badge badge) {
    return append(Markup.fill("<h2>%s ", text) + badge.html() + "</h2>\n");
  }

  public Page paragraph(String text) {
    return append(Markup.fill("<p>%s</p>\n", text));
  }

  /** A paragraph that stands out, for what the page has found. */
  public Page finding(String text) {
    return append(Markup.fill("<p class='finding'>%s</p>\n", text));
  }

  /** A paragraph that starts with a few bold words. */
  public Page paragraph(String lead, String text) {
    return append(Markup.fill("<p><strong>%s</strong> %s</p>\n", lead, text));
  }

  /** A command, or other text in a fixed font. */
  public Page code(String text) {
    return append(Markup.fill("<pre>%s</pre>\n", text));
  }

  public Page table(ReportTable table) {
    return append(table.html());
  }

  /** Side by side where the screen is wide enough. */
  public Page charts(List<? extends Chart> charts) {
    append("<div class='charts'>\n");
    charts.forEach(chart -> append(chart.svg()));
    return append("</div>\n");
  }

  public String html() {
    return Markup.fill(
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>%s</title>
            """,
            title)
        + ("<style>\n" + style() + "</style>\n</head>\n<body>\n<main>\n")
        + Markup.fill("<h1>%s</h1>\n", title)
        + body
        + "</main>\n</body>\n</html>\n";
  }

  private Page append(String html) {
    body.append(html);
    return this;
  }

  private static String style() {
    try {
      return IOUtils.resourceToString(
          "org/clockhand/studies/report/page.css", UTF_8, Page.class.getClassLoader());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
