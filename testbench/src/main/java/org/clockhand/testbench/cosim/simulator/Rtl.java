package org.clockhand.testbench.cosim.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.HashSeed;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.tool.CacheKey;
import org.clockhand.testbench.tool.Folders;

/**
 * Verilog to simulate. It is held as text, so what is built is exactly what was hashed.
 *
 * @param files text by file name, include files too
 * @param sources the names of those to compile
 */
public record Rtl(String top, Map<String, String> files, List<String> sources) {
  static final String FOLDER = "rtl";

  private static final Pattern COMMENT = Pattern.compile("//[^\\n]*|/\\*.*?\\*/", Pattern.DOTALL);

  public static Rtl of(VerilogDesign design) {
    return new Rtl(design.top(), design.files(), List.copyOf(design.files().keySet()));
  }

  /**
   * Reads the files that {@code TOP.f} lists, or without that list all Verilog in the folder.
   * {@code looked} is told of each file, that list too.
   */
  public static Rtl read(Path folder, String top, Consumer<Path> looked) {
    if (!top.matches("[A-Za-z_][A-Za-z0-9_$]*")) {
      throw new InputException(
          "'%s' cannot be a module's name. Give the top module's with --top.".formatted(top));
    }
    try {
      Path list = folder.resolve(top + ".f");
      List<Path> sources = Files.isRegularFile(list) ? listedIn(list) : ending(folder, "s?v");
      if (sources.isEmpty()) {
        throw new InputException(
            "There is no Verilog in %s. Name the folder that 'clockhand generate' wrote."
                .formatted(folder));
      }
      Map<String, String> files = new LinkedHashMap<>();
      for (Path file : sources) {
        if (files.put(name(file), text(file)) != null) {
          throw new InputException(
              "%s lists two files called %s. Remove or rename one.".formatted(list, name(file)));
        }
      }
      List<String> names = List.copyOf(files.keySet());
      List<Path> includable = ending(folder, "s?vh?");
      Stream.of(List.of(list), sources, includable).flatMap(List::stream).forEach(looked);
      includable.forEach(file -> files.computeIfAbsent(name(file), unused -> text(file)));
      return new Rtl(top, files, names);
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
  }

  /** The hash seeds that the compiled files name. */
  public List<Long> seeds() {
    return HashSeed.statedIn(sources.stream().map(files::get).toList());
  }

  /** Writes the files below a tool's working folder and returns the arguments that name them. */
  public List<String> writeInto(Path workingFolder) throws IOException {
    Folders.write(workingFolder.resolve(FOLDER), files);
    return sources.stream().map(name -> FOLDER + "/" + name).toList();
  }

  /** The timing revision that the top module's file names. A user's own top names none. */
  public OptionalInt timingRevision() {
    return sources.stream()
        .map(files::get)
        .filter(text -> topHeader(text).isPresent())
        .findFirst()
        .map(TimingRevision::statedIn)
        .orElse(OptionalInt.empty());
  }

  public boolean hasCurrentTiming() {
    return timingRevision().equals(OptionalInt.of(TimingRevision.CURRENT));
  }

  /** Goes by the text alone; the simulator then checks every port. */
  public boolean topHasPort(String name) {
    Pattern word = Pattern.compile("\\b" + Pattern.quote(name) + "\\b");
    return sources.stream()
        .map(source -> files.getOrDefault(source, ""))
        .filter(verilog -> verilog.contains(name))
        .flatMap(verilog -> topHeader(verilog).stream())
        .anyMatch(header -> word.matcher(header).find());
  }

  /** The top module from its name to the end of its port list, if it is in this text. */
  private Optional<String> topHeader(String verilog) {
    Matcher header =
        Pattern.compile("\\bmodule\\s+" + Pattern.quote(top) + "(?![\\w$])[^(]*\\([^;]*;")
            .matcher(COMMENT.matcher(verilog).replaceAll(" "));
    return header.find() ? Optional.of(header.group()) : Optional.empty();
  }

  CacheKey addTo(CacheKey key) {
    return key.with(top).with(sources).withFiles(files);
  }

  static String includeFlag() {
    return "-I" + FOLDER;
  }

  private static List<Path> listedIn(Path list) throws IOException {
    return Files.readAllLines(list).stream()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("//") && !line.startsWith("#"))
        .map(list::resolveSibling)
        .toList();
  }

  private static List<Path> ending(Path folder, String extension) throws IOException {
    return Folders.list(folder).stream()
        .filter(Files::isRegularFile)
        .filter(file -> name(file).matches("[^.].*\\." + extension))
        .toList();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Verilog is ASCII outside comments and strings, so any encoding will do that cannot fail. */
  private static String text(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static InputException unreadable(Path path, IOException cause) {
    return new InputException(
        "Cannot read the Verilog in %s: %s. Check the path, or run 'clockhand generate' again."
            .formatted(path, IoErrors.reason(cause)),
        cause);
  }
}
