package org.clockhand.testbench.cosim.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.tool.Cache;
import org.clockhand.testbench.tool.CacheKey;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;

/**
 * Builds simulators into the cache. It calls the compiler itself: Verilator's makefile refuses
 * paths with spaces, and would compile the runtime and its headers again for every design.
 */
public final class Verilator {
  private static final String PROGRAM = "simulator";
  private static final String HEADER = "verilated.h";
  private static final Pattern RUNTIME_PART = Pattern.compile("(?m)^\\s+(verilated\\w*)\\b");
  private static final List<String> VERILATOR_FLAGS =
      List.of(
          "--cc --prefix Vdut --Mdir obj -O3 --x-assign unique --x-initial unique --assert"
              .concat(" --no-timing --output-split 0 -Wno-fatal -Wno-lint -Wno-style")
              .split(" "));
  private static final List<String> CXX_FLAGS =
      List.of("-std=gnu++17 -pipe -w -pthread -DVL_TIME_CONTEXT -DVL_USER_FINISH".split(" "));

  private final Toolbox toolbox;

  public Verilator(Toolbox toolbox) {
    this.toolbox = toolbox;
  }

  /** The program that runs the design in the comparing harness. */
  Path simulator(Build build) {
    return simulator(build, resource("harness.cpp"), List.of());
  }

  /** The same in any harness, which is C++ that follows harness.h. */
  Path simulator(Build build, String harness, List<String> libraries) {
    return program(build, resource("harness.h") + harness, libraries);
  }

  /** The design linked with any C++ that has a {@code main}, and with libraries in C++. */
  public Path program(Build build, String main, List<String> libraries) {
    CacheKey key =
        build
            .rtl()
            .addTo(key(PROGRAM))
            .with(verilatorFlags(build))
            .with(libraries)
            .with(optimisation(build), build.layout().toString(), main);
    return toolbox
        .cache()
        .entry(key, folder -> make(build, main, libraries, folder))
        .resolve(PROGRAM);
  }

  public static String resource(String name) {
    return resource(Verilator.class, name);
  }

  public static String resource(Class<?> beside, String name) {
    try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private CacheKey key(String kind) {
    String version = toolbox.version(Tool.VERILATOR);
    return CacheKey.of(kind)
        .with(version, toolbox.version(Tool.CXX), System.getProperty("os.arch"))
        .with(CXX_FLAGS);
  }

  private void make(Build build, String main, List<String> libraries, Path folder)
      throws IOException {
    Path work = Files.createDirectory(folder.resolve("work"));
    verilate(build, work);
    Path generated = work.resolve("obj");
    VerilatedPorts ports = new VerilatedPorts(Files.readString(generated.resolve("Vdut.h")));
    ports.require(build.rtl().top(), build.layout().ports());
    Files.writeString(work.resolve("layout.h"), build.layout().header(ports.members()));
    Files.writeString(work.resolve("main.cpp"), main);
    Files.writeString(work.resolve("all.cpp"), oneTranslationUnit(generated, build));

    List<String> runtime =
        RUNTIME_PART
            .matcher(Files.readString(generated.resolve("Vdut_classes.mk")))
            .results()
            .map(part -> runtimeObject(part.group(1)).toString())
            .toList();
    compiler(work, optimisation(build), "-I" + precompiledHeader(optimisation(build)), "-Iobj")
        .add("all.cpp", "-o", "../" + PROGRAM)
        .add(runtime)
        .add(libraries.stream().map(this::libraryObject).toList())
        .run();
    Folders.delete(work);
  }

  private void verilate(Build build, Path work) throws IOException {
    Command verilator =
        toolbox
            .command(Tool.VERILATOR)
            .in(work)
            .add(verilatorFlags(build))
            .add(build.rtl().writeInto(work));
    Command.Outcome outcome = verilator.attempt();
    if (outcome.exitCode() == 0) {
      return;
    }
    if (outcome.output().contains("was not found in design")) {
      throw new InputException(
          "The Verilog has no module %s. Give the top module's name with --top."
              .formatted(build.rtl().top()));
    }
    throw verilator.failure(outcome);
  }

  private static List<String> verilatorFlags(Build build) {
    List<String> flags = new ArrayList<>(VERILATOR_FLAGS);
    flags.addAll(List.of("--top-module", build.rtl().top(), Rtl.includeFlag()));
    build.defines().forEach(define -> flags.add("-D" + define));
    if (build.wave()) {
      flags.addAll(List.of("--trace", "--trace-max-array", "64", "--trace-max-width", "1024"));
    }
    if (build.mode() == Build.Mode.COVERAGE) {
      flags.addAll(List.of("--coverage-line", "--coverage-toggle", "--coverage-max-width", "256"));
    }
    return flags;
  }

  private static String optimisation(Build build) {
    return build.mode() == Build.Mode.OPTIMISED ? "-O2" : "-O0";
  }

  /** The header comes first, or its precompiled form would not be used. */
  private static String oneTranslationUnit(Path generated, Build build) throws IOException {
    StringBuilder text = new StringBuilder("#include <" + HEADER + ">\n");
    if (build.mode() == Build.Mode.COVERAGE) {
      text.append("#define VM_COVERAGE 1\n");
    }
    for (Path file : Folders.list(generated)) {
      if (file.toString().endsWith(".cpp")) {
        text.append("#include \"").append(file.getFileName()).append("\"\n");
      }
    }
    return text + (build.wave() ? "#define CLOCKHAND_WAVE\n" : "") + "#include \"main.cpp\"\n";
  }

  private Path runtimeObject(String part) {
    String source = includes().resolve(part + ".cpp").toString();
    return toolbox
        .cache()
        .entry(
            key("runtime").with(part),
            folder -> compiler(folder, "-O1").add("-c", source, "-o", "part.o").run())
        .resolve("part.o");
  }

  private String libraryObject(String source) {
    Cache.Maker compile =
        folder -> {
          Files.writeString(folder.resolve("part.cpp"), source);
          compiler(folder, "-O3").add("-c", "part.cpp").run();
        };
    return toolbox.cache().entry(key("library").with(source), compile).resolve("part.o").toString();
  }

  private Path precompiledHeader(String optimisation) {
    return toolbox
        .cache()
        .entry(
            key("header").with(optimisation),
            folder -> {
              Files.copy(includes().resolve(HEADER), folder.resolve(HEADER));
              compiler(folder, optimisation).add("-x", "c++-header", HEADER).run();
            });
  }

  private Command compiler(Path folder, String... firstFlags) {
    return toolbox
        .command(Tool.CXX)
        .in(folder)
        .add(CXX_FLAGS)
        .add(firstFlags)
        .add("-I" + includes(), "-I" + includes().resolve("vltstd"));
  }

  private Path includes() {
    return Path.of(toolbox.ask(Tool.VERILATOR, "--getenv", "VERILATOR_ROOT"), "include");
  }
}
