package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Links within the checkout. Those to other sites would need a network, and are left alone. */
class ManualLinksTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https://)([^)]*)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    assertThat(ManualPage.all())
        .allSatisfy(page -> assertThat(broken(page)).as("%s", page).isEmpty());
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    List<String> links = links(ManualPage.at("README.md"));
    assertThat(ManualPage.under("docs")).map(ManualPage::toString).isNotEmpty().isSubsetOf(links);
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    String text =
        "# A `b`, c\n[1](#a-b-c) [2](#a) [3](p.md#a-b-c) [4](q.md) [5](.#a)\n```sh\n# a\n```\n";
    Path page = Files.writeString(folder.resolve("p.md"), text);
    assertThat(broken(ManualPage.read(page))).containsExactly("#a", "q.md", ".#a");
  }

  private static List<String> links(ManualPage page) {
    return LINK.matcher(page.prose()).results().map(link -> link.group(1)).toList();
  }

  private static List<String> broken(ManualPage page) {
    return links(page).stream().filter(link -> !leadsSomewhere(page, link)).toList();
  }

  private static boolean leadsSomewhere(ManualPage page, String link) {
    String[] parts = link.split("#", 2);
    Path file = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
    return parts.length == 1
        ? Files.exists(file)
        : Files.isRegularFile(file) && anchors(ManualPage.read(file)).contains(parts[1]);
  }

  /** As GitHub makes them from the headings. */
  private static List<String> anchors(ManualPage page) {
    return HEADING
        .matcher(page.prose())
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
