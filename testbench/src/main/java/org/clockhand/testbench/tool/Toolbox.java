package org.clockhand.testbench.tool;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The tools and the cache that a set of environment variables leads to. Safe to share. */
public final class Toolbox {
  private static final Toolbox SYSTEM = new Toolbox(System.getenv());
  private static final Duration QUERY_TIMEOUT = Duration.ofMinutes(1);

  private final Map<String, String> environment;
  private final Cache cache;
  private final Map<List<String>, String> answers = new ConcurrentHashMap<>();

  private Toolbox(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
    this.cache = new Cache(cacheFolder());
  }

  /** The toolbox of this process's environment. */
  public static Toolbox system() {
    return SYSTEM;
  }

  /** This toolbox with one variable changed, such as {@code PATH} or {@code CLOCKHAND_CACHE}. */
  public Toolbox with(String variable, String value) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.put(variable, value);
    return new Toolbox(changed);
  }

  public Cache cache() {
    return cache;
  }

  /** Where the tool is on {@code PATH}, under the first of its names that is there. */
  public Optional<Path> find(Tool tool) {
    return tool.names().stream().flatMap(name -> searchPath().find(name).stream()).findFirst();
  }

  /** A command that runs the tool; if it is missing or too old, a {@link ToolException}. */
  public Command command(Tool tool) {
    if (!tool.oldest().isEmpty()) {
      version(tool);
    }
    return command(locate(tool));
  }

  /** A command that runs a program which comes with the tool: beside it, or else on the path. */
  public Command companion(Tool tool, String program) {
    return Optional.of(locate(tool).resolveSibling(program))
        .filter(Files::isExecutable)
        .or(() -> searchPath().find(program))
        .map(this::command)
        .orElseThrow(
            () ->
                new ToolException(
                    "%s is not on PATH. It comes with %s. On Debian or Ubuntu, run: %s"
                        .formatted(program, tool.program(), tool.installCommand())));
  }

  /** A command that runs any program in this environment. */
  public Command command(Path program) {
    return new Command(program, environment);
  }

  /**
   * The line in which the tool states its version, or a {@link ToolException} if that is too old.
   * It belongs in every {@link CacheKey}.
   */
  public String version(Tool tool) {
    String line = ask(tool, tool.versionFlag());
    if (Version.isOlder(line, tool.oldest())) {
      throw new ToolException(
          "%s is too old. Install %s or newer, as Debian 12 and Ubuntu 24.04 have."
              .formatted(line, tool.oldest()));
    }
    return line;
  }

  /** The first line that the tool prints for these arguments. It is asked only once. */
  public String ask(Tool tool, String... arguments) {
    Command query = command(locate(tool)).add(arguments).timeout(QUERY_TIMEOUT);
    return answers.computeIfAbsent(query.words(), unused -> firstLine(tool, query.run()));
  }

  private static String firstLine(Tool tool, String output) {
    // Perl, which wraps Verilator, first complains at length of a locale that is not installed.
    return output
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("perl: ") && !isIndented(line))
        .findFirst()
        .orElseThrow(
            () ->
                new ToolException(
                    "%s printed nothing when asked about itself. Install it again: %s"
                        .formatted(tool.program(), tool.installCommand())))
        .strip();
  }

  private static boolean isIndented(String line) {
    return Character.isWhitespace(line.charAt(0));
  }

  private SearchPath searchPath() {
    return new SearchPath(environment.getOrDefault("PATH", ""));
  }

  private Path locate(Tool tool) {
    return find(tool)
        .orElseThrow(
            () ->
                new ToolException(
                    "%s is not on PATH, and is needed for %s. On Debian or Ubuntu, run: %s"
                        .formatted(tool.program(), tool.purpose(), tool.installCommand())));
  }

  private Path cacheFolder() {
    Path home = variable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    // The XDG specification says to ignore a relative path.
    Path caches =
        variable("XDG_CACHE_HOME").filter(Path::isAbsolute).orElse(home.resolve(".cache"));
    return variable("CLOCKHAND_CACHE").orElse(caches.resolve("clockhand")).toAbsolutePath();
  }

  /** The path that an environment variable names, unless it is unset or empty. */
  public Optional<Path> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }
}
