package org.clockhand.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the checkout. */
record ManualPage(Path file, String text) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");

  static ManualPage at(String path) {
    return read(CHECKOUT.resolve(path));
  }

  static ManualPage read(Path file) {
    try {
      return new ManualPage(file, Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The README and the pages under docs. */
  static List<ManualPage> forUsers() throws IOException {
    List<ManualPage> pages = new ArrayList<>(List.of(at("README.md")));
    pages.addAll(under("docs"));
    return pages;
  }

  static List<ManualPage> all() throws IOException {
    List<ManualPage> pages = forUsers();
    pages.add(at("CONTRIBUTING.md"));
    pages.addAll(under("examples"));
    Stream.of("golden-model", "rtl-gen", "testbench", "studies")
        .forEach(module -> pages.add(at(module + "/README.md")));
    return pages;
  }

  static List<ManualPage> under(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(CHECKOUT.resolve(folder))) {
      return files
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .map(ManualPage::read)
          .toList();
    }
  }

  /** The contents of its fenced blocks in these languages. */
  List<String> blocks(String... languages) {
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> List.of(languages).contains(block.group(1)))
        .map(block -> block.group(2))
        .toList();
  }

  /** All but its fenced blocks. */
  String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  @Override
  public String toString() {
    return CHECKOUT.relativize(file).toString();
  }
}
