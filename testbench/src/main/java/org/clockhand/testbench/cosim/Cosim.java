package org.clockhand.testbench.cosim;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.model.timing.TimingModels;
import org.clockhand.model.trace.Source;
import org.clockhand.model.workload.Workload;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.check.AxiIndex;
import org.clockhand.testbench.cosim.check.CosimSetup;
import org.clockhand.testbench.cosim.check.EngineRun;
import org.clockhand.testbench.cosim.check.PartCheck;
import org.clockhand.testbench.cosim.check.PartCheck.Feature;
import org.clockhand.testbench.cosim.check.Reproducer;
import org.clockhand.testbench.cosim.check.RequestPlan;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.Gates;
import org.clockhand.testbench.cosim.simulator.PortStyle;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.cosim.simulator.Waveform;
import org.clockhand.testbench.cosim.stimulus.IndexMemory;
import org.clockhand.testbench.cosim.stimulus.Spool;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.clockhand.testbench.tool.Toolbox;
import org.jspecify.annotations.Nullable;

/**
 * Runs the Verilog of an engine, or of a part, beside its timing model, and compares them in every
 * cycle; or, {@link #untimed}, compares just the responses. That is the default for a policy with
 * no timing model, and the only way for an index behind AXI4. A content store takes these settings,
 * but is run by {@code ContentStoreCosim}.
 *
 * <pre>{@code
 * Cosim.of(EngineSpec.of("clock", 64))
 *     .stall(0.3)
 *     .resetEvery(2_000)
 *     .run(Source.workload("zipf:requests=20000"))
 *     .assertPassed();
 * }</pre>
 *
 * <p>Each setter changes this object and returns it. Bad input is an {@code InputException}, and a
 * tool that is missing, fails or hangs a {@code ToolException}.
 */
public final class Cosim {
  /** How many cycles a waveform holds unless told otherwise. */
  public static final int DEFAULT_WAVE_CYCLES = Waveform.DEFAULT_CYCLES;

  private final EngineSpec asked;
  private final PartCheck check;
  private final List<String> defines = new ArrayList<>();
  private EngineSpec spec;
  private @Nullable Supplier<TimingModel> model;
  private boolean allowsRefusals;
  private @Nullable Boolean timed;
  private @Nullable Rtl rtl;
  private @Nullable Path rtlFolder;
  private List<Path> inputFiles = List.of();
  private Build.Mode mode = Build.Mode.OPTIMISED;
  private boolean netlist;
  private @Nullable Path shrunk;
  private double stall;
  private long resetEvery;
  private long seed;
  private IndexMemory memory = IndexMemory.USUAL;
  private @Nullable Path wave;
  private long waveCycles = DEFAULT_WAVE_CYCLES;
  private Duration timeout = ExternalSimulator.DEFAULT_TIMEOUT;
  private Toolbox toolbox = Toolbox.system();
  private List<String> sourceArguments = List.of();
  private List<String> program = List.of("clockhand");
  private LongConsumer progress = requests -> {};

  private Cosim(EngineSpec spec) {
    this.asked = spec;
    this.check = PartCheck.of(spec);
    this.spec = spec;
    this.seed = spec.seed();
  }

  public static Cosim of(EngineSpec spec) {
    return new Cosim(spec);
  }

  /** Leaves this share of cycles idle, and holds {@code rsp_ready} low in as many. */
  public Cosim stall(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new InputException("A stall of " + share + " is not a share. Choose 0 to 1.");
    }
    stall = share;
    return this;
  }

  /** Resets the engine at random times, on average after this many requests; 0 means never. */
  public Cosim resetEvery(long requests) {
    if (requests < 0 || requests > Long.MAX_VALUE / 2) {
      throw new InputException(
          "A reset cannot come every " + requests + " requests. Choose 1 or more, or 0 for never.");
    }
    resetEvery = requests;
    return this;
  }

  /** Seeds the stalls, the resets and the power-up contents. The default is the spec's seed. */
  public Cosim seed(long stimulusSeed) {
    seed = stimulusSeed;
    return this;
  }

  /** The least cycles in which the memory of an index behind AXI4 answers; 100 by default. */
  public Cosim memoryLatency(int cycles) {
    return with("--memory-latency", new IndexMemory(cycles, memory.errors()));
  }

  /** Fails this share of that memory's bursts of one kind. Each reset changes the kind. */
  public Cosim memoryErrors(double share) {
    return with("--memory-errors", new IndexMemory(memory.latency(), share));
  }

  private Cosim with(String flag, IndexMemory other) {
    if (spec.part().takesPackets()) {
      throw new InputException("A content store's memory is set on its ContentStoreCosim.");
    }
    if (spec.index() == Index.RAM) {
      throw new InputException(
          flag
              + " is for a memory behind AXI4. Add --index axi, or --part content-store with --payload axi.");
    }
    memory = other;
    return this;
  }

  /** Turns the Verilog's assertions on, and makes a RAM read during a write return garbage. */
  public Cosim strict() {
    Build.STRICT.forEach(this::define);
    return this;
  }

  /** Defines a Verilog macro, given as {@code NAME} or {@code NAME=value}. */
  public Cosim define(String macro) {
    if (!macro.matches("[A-Za-z_]\\w*(=\\p{Graph}*)?")) {
      throw new InputException(
          "'" + macro + "' is not a macro. Write NAME or NAME=value, with no spaces.");
    }
    defines.add(macro);
    return this;
  }

  /** Compiles without optimising, which pays for runs of up to a million cycles or so. */
  public Cosim quickCompile() {
    mode = Build.Mode.QUICK;
    return this;
  }

  /** Uses Icarus Verilog: far slower, but it also fails on an X or a Z in a compared output. */
  public Cosim icarus() {
    mode = Build.Mode.ICARUS;
    return this;
  }

  /** Synthesizes the design for iCE40 with Yosys, and simulates those gates. */
  public Cosim netlist() {
    netlist = true;
    return this;
  }

  /** Cuts a failing run to a few requests that still fail, and saves them here as a trace. */
  public Cosim shrink(Path file) {
    check.require(Feature.SHRINK);
    WholeFile.requireWritable(file);
    shrunk = file;
    return this;
  }

  /**
   * Checks the Verilog in this folder, which is read now, in place of a new engine. Unless its top
   * module names this release's timing revision, the run is {@link #untimed} and warns of that. If
   * the spec has no seed, that of the files is taken.
   */
  public Cosim rtl(Path folder, String top) {
    Set<Path> read = new LinkedHashSet<>();
    take(Rtl.read(folder, top, read::add));
    rtlFolder = folder;
    inputFiles = List.copyOf(read);
    return this;
  }

  /**
   * Checks this design in place of a new engine. If the spec has no seed, it takes the design's.
   */
  public Cosim design(VerilogDesign design) {
    take(Rtl.of(design));
    rtlFolder = null;
    inputFiles = List.of();
    return this;
  }

  private void take(Rtl verilog) {
    List<Long> seeds = asked.givenSeed().isPresent() ? List.of() : verilog.seeds();
    if (seeds.size() > 1) {
      throw new InputException(
          "%s has engines with the hash seeds %s. Give the one to check with --seed."
              .formatted(verilog.top(), seeds));
    }
    rtl = verilog;
    spec = seeds.isEmpty() ? asked : asked.withSeed(seeds.get(0));
  }

  /** Compares with these models in place of the spec's. Each must be new, and behave alike. */
  public Cosim model(Supplier<TimingModel> models) {
    spec.requireEngine("A timing model of your own");
    model = models;
    return timed();
  }

  /** Compares responses in order and checks the handshake rules, whatever cycle they come in. */
  public Cosim untimed() {
    check.require(Feature.UNTIMED);
    timed = false;
    return this;
  }

  /** Lets an engine refuse stores in an untimed run, though not all of them. */
  public Cosim allowRefusals() {
    spec.requireEngine("--allow-refusals");
    allowsRefusals = true;
    return this;
  }

  /** Compares every cycle, even of a folder's Verilog that does not name this timing revision. */
  public Cosim timed() {
    check.require(Feature.TIMED);
    if (spec.index() == Index.AXI) {
      throw new InputException(
          "No model predicts the cycles of an index behind AXI4. Leave out --timed, or --index axi.");
    }
    if (model == null && !TimingModels.exist(spec)) {
      throw new InputException(
          "%s brings no timing model. Leave out --timed, or give it a TimingProvider."
              .formatted(spec.policy()));
    }
    timed = true;
    return this;
  }

  /** Writes the run's last cycles here, pass or fail. Otherwise a failure's go to the cache. */
  public Cosim wave(Path file) {
    if (file.toString().endsWith(".fst")) {
      throw new InputException("Waveforms are written as VCD, not FST. End the name in .vcd.");
    }
    WholeFile.requireWritable(file);
    wave = file;
    return this;
  }

  public Cosim waveCycles(long cycles) {
    if (cycles < 1) {
      throw new InputException("A waveform cannot hold " + cycles + " cycles. Choose 1 or more.");
    }
    waveCycles = cycles;
    return this;
  }

  /** How long the simulator may make no progress before it counts as hung; a minute by default. */
  public Cosim timeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InputException("The time-out leaves no time. Choose more than 0 seconds.");
    }
    timeout = limit;
    return this;
  }

  /** Takes the tools and the cache from here. */
  public Cosim toolbox(Toolbox tools) {
    toolbox = tools;
    return this;
  }

  /**
   * How a failure's command should name the program and the source. Without source arguments, the
   * requests up to the failure are saved as a trace.
   */
  public Cosim reproduceWith(List<String> programWords, List<String> argumentsForSource) {
    program = List.copyOf(programWords);
    sourceArguments = List.copyOf(argumentsForSource);
    return this;
  }

  /** Is told every few thousand cycles how many more requests have been sent. */
  public Cosim onProgress(LongConsumer listener) {
    progress = listener;
    return this;
  }

  /** With the seed of the Verilog, if that was taken. */
  public EngineSpec spec() {
    return spec;
  }

  /** The files that {@link #rtl} has read. */
  public List<Path> inputFiles() {
    return inputFiles;
  }

  /** For the benches of this module: throws if writing this would replace one of those. */
  public void requireApartFromVerilog(Path output) {
    if (inputFiles.stream().anyMatch(input -> WholeFile.wouldReplace(output, input))) {
      throw new InputException(
          output + " is part of the Verilog under test. Write to another file.");
    }
  }

  private Stream<Path> outputs() {
    return Stream.concat(Stream.ofNullable(wave), Stream.ofNullable(shrunk));
  }

  /** For the benches of this module: the settings that hold for any part. */
  public CosimSetup setup() {
    outputs().forEach(this::requireApartFromVerilog);
    Rtl checked = rtl != null ? rtl : Rtl.of(IpCore.of(spec.withFixedSeed()).design());
    AxiIndex.requireSameIn(checked, spec);
    Build build =
        new Build(checked, check.layout(spec, checked), List.copyOf(defines), mode, false);
    return new CosimSetup(
        new ExternalSimulator(toolbox, netlist ? Gates.of(build, toolbox) : build, seed, timeout),
        new Stimulus.Noise(stall, resetEvery, seed, memory),
        new Reproducer(
            build, netlist, program, sourceArguments, rtl != null, Optional.ofNullable(rtlFolder)),
        new Waveform(Optional.ofNullable(wave), waveCycles, true),
        progress);
  }

  /** Runs the built-in workload, and then the further passes of {@link #runThoroughly}. */
  public CosimResult run() {
    return runThoroughly(Source.workload(Workload.builtIn(spec.removes())), Long.MAX_VALUE);
  }

  /** Runs just these requests, with just the stalls and resets that were set. */
  public CosimResult run(Source source) {
    return run(source, EngineRun::run);
  }

  /**
   * Runs the source, whose counts the result has. Further passes then try every operation and key
   * bit, stalls and resets, each with at most so many requests.
   */
  public CosimResult runThoroughly(Source source, long mostRequests) {
    return run(source, run -> run.runThoroughly(mostRequests));
  }

  private CosimResult run(Source source, Function<EngineRun, CosimResult> passes) {
    check.require(Feature.REQUESTS);
    outputs().forEach(source::requireApartFrom);
    CosimSetup setup = setup();
    Rtl checked = setup.reproducer().build().rtl();
    boolean hasNoTiming = timed == null ? !TimingModels.exist(spec) : !timed;
    boolean timingIsUnknown =
        !hasNoTiming && timed == null && rtlFolder != null && !checked.hasCurrentTiming();
    boolean untimed = timingIsUnknown || hasNoTiming;
    List<String> notes = new ArrayList<>();
    if (timingIsUnknown) {
      notes.add(revisionNote(checked));
    }
    if (spec.hashesKeys()
        && checked.seeds().size() == 1
        && !checked.seeds().contains(spec.seed())) {
      notes.add(
          "%s names the hash seed %d, but the model has the --seed that was given."
              .formatted(checked.top(), checked.seeds().get(0)));
    }
    RequestPlan plan =
        new RequestPlan(
            spec,
            PortStyle.of(checked),
            untimed
                ? Optional.empty()
                : Optional.of(Objects.requireNonNullElse(model, () -> TimingModels.create(spec))),
            allowsRefusals,
            setup,
            Optional.ofNullable(shrunk));
    return Spool.around(
        source,
        List.of(spec),
        toolbox.cache(),
        requests -> passes.apply(new EngineRun(plan, setup.reproducer(), requests, notes)));
  }

  private static String revisionNote(Rtl rtl) {
    OptionalInt stated = rtl.timingRevision();
    return "%s names %s, and this Clockhand predicts the cycles of revision %d. So the run is untimed: it checks responses and handshakes, whatever cycle they come in."
        .formatted(
            rtl.top(),
            stated.isPresent() ? "timing revision " + stated.getAsInt() : "no timing revision",
            TimingRevision.CURRENT);
  }
}
