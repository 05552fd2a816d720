package org.clockhand.model.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceWriter;

/** Runs requests through a topology whose caches start empty. */
public final class Network {
  private final Topology topology;
  private final long seed;
  private final long warmup;
  private final LongConsumer progress;

  private Network(Topology topology, long seed, long warmup, LongConsumer progress) {
    this.topology = topology;
    this.seed = seed;
    this.warmup = warmup;
    this.progress = progress;
  }

  public static Network of(Topology topology) {
    return new Network(topology, EngineSpec.DEFAULT_SEED, 0, requests -> {});
  }

  /** The seed of every cache, and of the choice of each request's client and server. */
  public Network seed(long newSeed) {
    return new Network(topology, newSeed, warmup, progress);
  }

  /** Leaves the first requests out of the counts. */
  public Network warmup(long requests) {
    if (requests < 0) {
      throw new InputException("A warm-up cannot have " + requests + " requests. Give 0 or more.");
    }
    return new Network(topology, seed, requests, progress);
  }

  /** Tells {@code listener} from time to time how many more requests are done. */
  public Network progress(LongConsumer listener) {
    return new Network(topology, seed, warmup, listener);
  }

  public NetworkResult run(Caching caching, Source source) {
    return run(List.of(caching), source).get(0);
  }

  /** A network for each caching, from one reading of the source, on all processors. */
  public List<NetworkResult> run(List<Caching> cachings, Source source) {
    try (var pass = new Pass(start(cachings), source)) {
      while (pass.advance()) {
        // Each step feeds a batch to every network.
      }
      return pass.results();
    }
  }

  /** Runs one network, and writes what {@link #seenBy} gives as a trace, whole or not at all. */
  public NetworkResult runAndSave(Caching caching, Source source, String router, Path trace) {
    source.requireApartFrom(trace);
    if (topology.file().filter(file -> WholeFile.wouldReplace(trace, file)).isPresent()) {
      throw new InputException(trace + " is the topology. Write to another file.");
    }
    List<Forwarding> networks = start(List.of(caching));
    int index = routerWithCache(caching, router);
    TraceWriter.writeTimedOps(
        Source.of(router, () -> tapped(networks.get(0), index, source)), trace);
    return networks.get(0).result();
  }

  /**
   * The lookups and inserts that reach one router's cache, with those of the warm-up. Each opening
   * runs the network again.
   */
  public Source seenBy(Caching caching, Source source, String router) {
    int index = routerWithCache(caching, router);
    return Source.of(
        "%s at %s of %s".formatted(source, router, topology),
        () -> tapped(start(List.of(caching)).get(0), index, source));
  }

  private RequestStream tapped(Forwarding network, int router, Source source) {
    return new RouterStream(
        topology.routers().get(router), network.node(router), new Pass(List.of(network), source));
  }

  private int routerWithCache(Caching caching, String name) {
    int index = topology.indexOf(name);
    if (!caching.placement().hasCache(topology.routers().get(index))) {
      throw new InputException(
          "The router '%s' has no cache under the placement %s. Choose a router with clients."
              .formatted(name, caching.placement()));
    }
    return index;
  }

  private List<Forwarding> start(List<Caching> cachings) {
    Map<Placement, float[]> ranks = new EnumMap<>(Placement.class);
    List<Forwarding> networks = new ArrayList<>();
    for (Caching caching : cachings) {
      float[] rank = ranks.computeIfAbsent(caching.placement(), p -> p.ranks(topology));
      networks.add(new Forwarding(topology, caching, rank, seed, warmup));
    }
    return networks;
  }

  /** One reading of a source by some networks. */
  final class Pass implements AutoCloseable {
    private final List<Forwarding> networks;
    private final Source source;
    private final Demand demand;
    private final RequestStream stream;

    private Pass(List<Forwarding> networks, Source source) {
      this.networks = networks;
      this.source = source;
      demand = new Demand(topology, seed, networks.stream().anyMatch(Forwarding::needsTime));
      Source checked = source;
      for (Forwarding network : networks) {
        checked = checked.checkedFor(network.policy());
      }
      stream = checked.open();
    }

    /** Feeds the next batch to every network. False when there is none. */
    boolean advance() {
      if (demand.advance(stream)) {
        networks.parallelStream().forEach(network -> network.feed(demand));
        progress.accept(demand.batch().size());
        return true;
      }
      if (warmup > 0 && demand.position(0) <= warmup) {
        throw new InputException(
            "A warm-up of %d requests leaves none of the %d of %s. Shorten it."
                .formatted(warmup, demand.position(0), source));
      }
      return false;
    }

    RequestStream stream() {
      return stream;
    }

    private List<NetworkResult> results() {
      return networks.stream().map(Forwarding::result).toList();
    }

    @Override
    public void close() {
      stream.close();
    }
  }
}
