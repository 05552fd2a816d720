package org.clockhand.studies.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.Network;
import org.clockhand.model.network.NetworkResult;
import org.clockhand.model.network.Placement;
import org.clockhand.model.network.Topology;
import org.clockhand.model.trace.Source;

/**
 * Times networks of 50 routers, and fails if one takes a minute. See {@code make bench-network}.
 */
public final class NetworkBenchmark {
  private static final int REQUESTS = 10_000_000;
  private static final int ENTRIES = 30_000;
  private static final int TARGET_SECONDS = 60;

  private NetworkBenchmark() {}

  public static void main(String[] args) {
    Source source = Source.workload("mix:requests=" + REQUESTS);
    boolean met = true;
    // In the line, a miss passes every router: the most work that 50 routers can make.
    for (String topology : List.of("ba:50", "line:50")) {
      for (String policy : List.of("lru", "opc")) {
        long startCpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        long start = System.nanoTime();
        NetworkResult result =
            Network.of(Topology.parse(topology))
                .run(Caching.of(policy, ENTRIES, Placement.EVERYWHERE), source);
        double seconds = (System.nanoTime() - start) / 1e9;
        long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startCpu;
        met &= seconds < TARGET_SECONDS;
        System.out.printf(
            Locale.ROOT,
            "%-8s %s  %,d requests  %4.1f hops  hit ratio %.3f  %5.1f s  (processor %5.1f s)%n",
            topology,
            policy,
            result.requests(),
            result.meanHops(),
            result.hitRatio(),
            seconds,
            cpu / 1e9);
      }
    }
    System.out.println((met ? "Met" : "Missed") + ": each in under " + TARGET_SECONDS + " s");
    System.exit(met ? 0 : 1);
  }
}
