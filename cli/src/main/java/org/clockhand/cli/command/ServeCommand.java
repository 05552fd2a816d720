package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clockhand.cli.command.cosim.ContentStoreRunner;
import org.clockhand.cli.option.KeyOptions;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.PartOptions;
import org.clockhand.cli.option.PolicyOptions;
import org.clockhand.cli.option.SimulatorOptions;
import org.clockhand.cli.option.SocketAddresses;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.Row;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Part;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.ndn.check.Captures;
import org.clockhand.testbench.serve.Server;
import org.clockhand.testbench.serve.Sockets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Run a node's Verilog between UDP sockets, checked against its model.",
    modelTransformer = ServeCommand.OnlyNodes.class,
    footer = "%nCtrl-C stops it, and it then prints its counters.")
public final class ServeCommand implements Subcommand {
  /** The counters that the table shows. */
  private static final Set<String> SHOWN =
      Set.of(
          "down_frames", "up_frames", "interests", "hits", "data", "stores", "evictions", "others");

  @Mixin final PolicyOptions caches = new PolicyOptions();

  @Mixin final KeyOptions keys = new KeyOptions();

  @Mixin final PartOptions node = new PartOptions(Part.NODE);

  @Option(
      names = "--listen",
      paramLabel = "[HOST:]PORT",
      description = "Where consumers send to (default: ${DEFAULT-VALUE}). Port 0 is any free one.")
  String listen = "127.0.0.1:6363";

  @Option(
      names = "--upstream",
      paramLabel = "[HOST:]PORT",
      description = "The producer or forwarder that gets all that the node does not answer.")
  @Nullable String upstream;

  @Option(
      names = "--packets",
      paramLabel = "FILE",
      description = "Save the frames that enter the node, as a pcap.")
  @Nullable Path packets;

  @Option(
      names = "--replies",
      paramLabel = "FILE",
      description = "Save the node's replies, as a pcap.")
  @Nullable Path replies;

  @Mixin final SimulatorOptions simulator = new SimulatorOptions();

  @Mixin final OutputOptions output = new OutputOptions();

  /** Takes away the shared options that mean nothing for a node. */
  static final class OnlyNodes implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      List.of("--part", "--user-bits").forEach(flag -> command.remove(command.findOption(flag)));
      return command;
    }
  }

  @Override
  public int run(Console console) {
    EngineSpec spec = node.of(caches.engine(keys));
    if (upstream == null) {
      throw new InputException("--upstream is missing. Add it, as in --upstream 127.0.0.1:6364.");
    }
    Cosim design = design(spec);
    Server.Result result;
    try (var sockets =
            new Sockets(
                SocketAddresses.parse("--listen", listen),
                SocketAddresses.parse("--upstream", upstream));
        var signals = new StopSignals()) {
      Runnable whenReady =
          () -> {
            signals.call(sockets::stop);
            console.err().println("listening on " + Sockets.text(sockets.address()));
          };
      var captures = new Captures(Optional.ofNullable(replies), Optional.ofNullable(packets));
      result = new Server(design, sockets).run(captures, whenReady);
    }
    result
        .failure()
        .ifPresent(found -> console.error(CosimResult.title(spec) + ": " + found.report()));
    output.print(console, List.of(row(design.spec(), result)));
    return result.failure().isEmpty() ? Exit.OK : Exit.CHECK_FAILED;
  }

  private Cosim design(EngineSpec spec) {
    Cosim design = Cosim.of(spec);
    simulator.settingsFor(spec).accept(design);
    OutputFiles.check(new ArrayList<>(design.inputFiles()), Arrays.asList(packets, replies));
    Stream.of(packets, replies).filter(Objects::nonNull).forEach(WholeFile::requireWritable);
    return design;
  }

  private static Row row(EngineSpec spec, Server.Result result) {
    Row row = new Row().put("policy", spec.policy()).put("entries", spec.entries());
    result
        .counters()
        .forEach(
            (register, count) -> {
              String field = register.toLowerCase(Locale.ROOT);
              row.put(SHOWN.contains(field), field, count);
            });
    return row.put("mismatches", result.failure().isEmpty() ? 0 : 1)
        .detail("cycles", result.cycles())
        .detail("key_bits", spec.keyBits())
        .detail("seed", spec.seed())
        .detail("failure", result.failure().map(ContentStoreRunner::row))
        .ofHardware(spec);
  }
}
