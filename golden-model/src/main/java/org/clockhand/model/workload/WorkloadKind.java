package org.clockhand.model.workload;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;

/** A workload's entry in the catalogue. */
public final class WorkloadKind {
  private static final List<Option> COMMON =
      List.of(
          new Option.Whole("requests", "1000000", 1, Long.MAX_VALUE, "how many requests"),
          new Option.Whole("seed", "1", Long.MIN_VALUE, Long.MAX_VALUE, "the random seed"),
          new Option.Whole("offset", "", 0, Long.MAX_VALUE, "added to every key, or object"),
          new Option.Choice("ops", List.of("access", "mixed"), "accesses, or all four at random"),
          new Option.Real("removes", "0", 0, 1, "the share of requests that remove their key"));

  private static final List<WorkloadKind> ALL =
      List.of(
          new WorkloadKind("zipf", "Independent requests by Zipf's law", Zipf.OPTIONS, Zipf::of),
          new WorkloadKind(
              "chunks",
              "Zipf contents, streamed as interleaved chunks",
              Chunks.OPTIONS,
              Chunks::of),
          new WorkloadKind(
              "video",
              "Videos that viewers leave early, as in the RXI paper",
              Video.OPTIONS,
              Video::of),
          new WorkloadKind(
              "mix", "Web, video and other objects, as in the OPC paper", Mix.OPTIONS, Mix::of),
          new WorkloadKind("shift", "Zipf whose popular keys change", Shift.OPTIONS, Shift::of),
          new WorkloadKind(
              "loop", "The same keys in turn, again and again", Loop.OPTIONS, Loop::of),
          new WorkloadKind("scan", "Keys that never come again", List.of(), options -> new Scan()),
          new WorkloadKind(
              "uniform", "A few keys spread over the key width", Uniform.OPTIONS, Uniform::of));

  private final String name;
  private final String summary;
  private final List<Option> options;
  private final Function<Options, KeyPattern> factory;

  private WorkloadKind(
      String name, String summary, List<Option> own, Function<Options, KeyPattern> factory) {
    var all = new ArrayList<>(own);
    all.addAll(COMMON);
    this.name = name;
    this.summary = summary;
    this.options = List.copyOf(all);
    this.factory = factory;
  }

  public static List<WorkloadKind> all() {
    return ALL;
  }

  static WorkloadKind named(String name) {
    for (WorkloadKind kind : ALL) {
      if (kind.name.equals(name)) {
        return kind;
      }
    }
    throw new InputException(
        "There is no workload '%s'. Choose from %s."
            .formatted(name, ALL.stream().map(WorkloadKind::name).collect(joining(", "))));
  }

  public String name() {
    return name;
  }

  public String summary() {
    return summary;
  }

  public List<Option> options() {
    return options;
  }

  KeyPattern pattern(Options values) {
    return factory.apply(values);
  }
}
