package org.clockhand.rtl.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.HashSeed;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;

/**
 * An engine or a part as {@code generate} delivers it: its Verilog, a file list, constraints, a
 * FuseSoC description, classes for SpinalHDL and a data sheet, and for a node a C header. All
 * describe the top module, wrapped or not.
 */
public final class IpCore {
  private static final int MOST_COUNTER_BITS = 64;

  private final boolean seedIsGiven;
  private EngineSpec spec;
  private String top;
  private double mhz = Constraints.DEFAULT_MHZ;
  private boolean axiStream;
  private int counterBits;
  private Consumer<String> warnings = text -> {};

  private IpCore(EngineSpec spec) {
    this.seedIsGiven = spec.givenSeed().isPresent();
    this.spec = spec.withPrivateSeed();
    this.top = Engines.defaultTop(spec);
  }

  /** Draws a private seed, unless the spec gives one. */
  public static IpCore of(EngineSpec spec) {
    return new IpCore(spec);
  }

  /** The spec with the seed that is in use, which {@link #write} may change. */
  public EngineSpec spec() {
    return spec;
  }

  /** The top module's name, which starts the name of every module and file. */
  public IpCore top(String name) {
    Verilog.checkTopName(name);
    top = name;
    return this;
  }

  /** The rate in the constraints; 50 MHz unless set. */
  public IpCore clockMhz(double rate) {
    Constraints.checkClock(rate);
    mhz = rate;
    return this;
  }

  /** Puts AXI4-Stream ports in place of the engine's own. */
  public IpCore axiStream() {
    if (spec.part().takesPackets()) {
      throw new InputException(
          "A content store always has AXI4-Stream ports. Leave out --axi-stream.");
    }
    spec.requireEngine("--axi-stream");
    axiStream = true;
    return this;
  }

  /** Adds the outputs {@code stat_requests}, {@code stat_hits} and so on, each this wide. */
  public IpCore counters(int bits) {
    if (spec.part().takesPackets()) {
      throw new InputException(
          "A content store always has counters. Set their width in its ContentStoreShape.");
    }
    spec.requireEngine("--counters");
    if (bits < 1 || bits > MOST_COUNTER_BITS) {
      throw new InputException("Counters cannot have " + bits + " bits. Choose 1 to 64.");
    }
    counterBits = bits;
    return this;
  }

  /** Is told by {@link #write} if the RAM is too large for a chip. */
  public IpCore onWarning(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  public VerilogDesign design() {
    return isWrapped()
        ? Verilog.print(new Wrapper(Engines.elaborate(spec), wrapperPorts()), top)
        : Engines.generate(spec, top);
  }

  /**
   * Writes every file or none, as {@link VerilogFolder#write} does. Unless a seed was given, it
   * keeps the private one of the design that it replaces.
   *
   * @return the files written, the list last
   */
  public List<Path> write(Path folder, boolean force) {
    if (!seedIsGiven && spec.hashesKeys()) {
      spec = privateSeedIn(folder).map(spec::withSeed).orElse(spec);
    }
    VerilogDesign design = design();
    List<Path> files = VerilogFolder.write(design, companions(design), folder, force);
    RamFit.warning(spec, design).ifPresent(warnings);
    return files;
  }

  private boolean isWrapped() {
    return axiStream || counterBits > 0;
  }

  private WrapperPorts wrapperPorts() {
    return new WrapperPorts(EnginePorts.of(spec), axiStream, counterBits);
  }

  /** The engine is the top module, or one inside it. */
  private Optional<Long> privateSeedIn(Path folder) {
    List<String> texts =
        Stream.of(top + ".v", top + "_engine.v")
            .map(folder::resolve)
            .filter(Files::isRegularFile)
            .map(IpCore::text)
            .toList();
    return HashSeed.statedIn(texts).stream()
        .findFirst()
        .filter(seed -> seed != EngineSpec.DEFAULT_SEED);
  }

  private static String text(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw new InputException(
          "Cannot read the seed in %s: %s. Give it with --seed."
              .formatted(file, IoErrors.reason(e)),
          e);
    }
  }

  /** The text of the files that are not Verilog, by extension. */
  private Map<String, String> companions(VerilogDesign design) {
    // The policy is as typed, and must end no string or comment of any of these languages.
    String policy = spec.policy().text().replaceAll("[^\\w:=.+-]", "");
    String summary = PartHardware.of(spec.part()).summary(spec, policy);

    Map<String, String> files = new LinkedHashMap<>();
    for (Constraints kind : Constraints.values()) {
      files.put(kind.extension(), "# " + VerilogFolder.NOTICE + "\n" + kind.text(design, mhz));
    }
    files.put("core", FuseSocCore.text(design, summary));
    Ports ports = isWrapped() ? wrapperPorts() : spec.ports();
    files.put("scala", SpinalSource.text(design, ports, summary));
    DataSheet sheet = new DataSheet(spec, design, ports, summary, mhz);
    if (axiStream) {
      var engine = EnginePorts.of(spec);
      sheet.layout("s_axis_tdata", DataLayout.of(engine.requests()));
      sheet.layout("m_axis_tdata", DataLayout.of(engine.responses()));
    }
    files.put("md", sheet.text());
    if (spec.part().takesFrames()) {
      files.put("h", RegisterMap.header(spec, top));
    }
    return files;
  }
}
