package org.clockhand.cli.option;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.clockhand.cli.option.CosimOptions.Job;
import org.clockhand.cli.output.Console;
import org.clockhand.model.ndn.traffic.PacketSizes;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.ndn.ContentStoreCosim;
import org.clockhand.testbench.ndn.NodeCosim;
import org.clockhand.testbench.ndn.PacketCosim;
import org.clockhand.testbench.ndn.TrafficPlan;
import org.clockhand.testbench.ndn.TrafficPlan.Further;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the memories behind AXI4, and for what only a content store has. */
public final class ContentStoreCosimOptions {
  /** Traffic, and the arguments that choose it again. */
  public record Chosen(TrafficPlan traffic, List<String> arguments) {}

  @Option(
      names = "--name-bytes",
      paramLabel = "N",
      description = "Length of the names that are made from requests (default: 60).")
  @Nullable Integer nameBytes;

  @Option(
      names = "--data-bytes",
      paramLabel = "N",
      description = "Length of the Data packets that are made from requests (default: 1000).")
  @Nullable Integer dataBytes;

  @Option(
      names = "--memory-latency",
      paramLabel = "CYCLES",
      description = "How late an AXI4 memory answers (default: 32, or 100 with --index axi).")
  @Nullable Integer memoryLatency;

  @Option(
      names = "--memory-errors",
      paramLabel = "0..1",
      description = "Share of a store's slots with a bad beat, or of an engine's bursts that fail.")
  @Nullable Double memoryErrors;

  @Option(
      names = "--memory-shared",
      description = "The streams use the payloads' memory too, and wait while a burst is open.")
  boolean memoryShared;

  @Option(
      names = "--replies",
      paramLabel = "FILE",
      description = "Save the replies that a content store or a node sent, as a pcap.")
  @Nullable Path replies;

  @Option(
      names = "--packets",
      paramLabel = "FILE",
      description = "Save the frames that a content store or a node was sent, as a pcap.")
  @Nullable Path packets;

  /** For a run of anything but a content store, which can have only the memory of an index. */
  public void applyTo(Cosim run) {
    if (memoryShared
        || Stream.of(nameBytes, dataBytes, replies, packets).anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--name-bytes, --data-bytes, --memory-shared, --replies and --packets are for a content store. Add --part content-store.");
    }
    if (memoryLatency != null) {
      run.memoryLatency(memoryLatency);
    }
    if (memoryErrors != null) {
      run.memoryErrors(memoryErrors);
    }
  }

  /** The files that a job writes, before it numbers them. */
  public Stream<Path> outputs() {
    return Stream.concat(Stream.ofNullable(replies), Stream.ofNullable(packets));
  }

  /** The job's run, with every option checked. */
  public PacketCosim<?, ?> cosim(Job job) {
    PacketCosim<?, ?> run =
        job.cosim().spec().part().takesFrames()
            ? NodeCosim.of(job.cosim())
            : ContentStoreCosim.of(job.cosim());
    if (job.isDrawn()) {
      run.drawMemory(job.stimulus().seed());
    }
    if (memoryLatency != null) {
      run.memoryLatency(memoryLatency);
    }
    if (memoryErrors != null) {
      run.memoryErrors(memoryErrors);
    }
    if (memoryShared) {
      run.memoryShared();
    }
    if (replies != null) {
      run.replies(job.file().apply(replies));
    }
    if (packets != null) {
      run.packets(job.file().apply(packets));
    }
    return run;
  }

  public Chosen traffic(Part part, SourceOptions requests, boolean draws, Console console) {
    Source source = requests.source(console);
    List<String> words = new ArrayList<>(requests.given() ? requests.arguments() : List.of());
    if (requests.limit != null) {
      words.addAll(List.of("--limit", requests.limit.toString()));
    }
    var sizes =
        new PacketSizes(
            size("--name-bytes", nameBytes, words), size("--data-bytes", dataBytes, words));
    if (requests.given()) {
      return new Chosen(TrafficPlan.only(Traffic.of(source, sizes)), words);
    }
    long usual = draws ? TrafficPlan.USUAL_LIMIT : TrafficPlan.usualRequests(part);
    long limit = requireNonNullElse(requests.limit, usual);
    long mostFrames = requireNonNullElse(requests.limit, Long.MAX_VALUE);
    if (!draws) {
      Traffic plain = Traffic.of(source.limit(limit), sizes);
      return new Chosen(new TrafficPlan(plain, Further.ALL, mostFrames), words);
    }
    if (!sizes.equals(PacketSizes.USUAL)) {
      throw new InputException(
          "--seeds draws packets of all sizes. Add a --workload, or leave out --name-bytes and --data-bytes.");
    }
    words.addAll(List.of("--seeds", "1"));
    return new Chosen(new TrafficPlan(Traffic.hostile(limit), Further.CORNERS, mostFrames), words);
  }

  private static OptionalInt size(String flag, @Nullable Integer bytes, List<String> words) {
    if (bytes == null) {
      return OptionalInt.empty();
    }
    words.addAll(List.of(flag, bytes.toString()));
    return OptionalInt.of(bytes);
  }
}
