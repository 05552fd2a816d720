package org.clockhand.studies.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.Network;
import org.clockhand.model.network.NetworkResult;
import org.clockhand.model.network.Placement;
import org.clockhand.model.network.Topology;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.ReportTable;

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
    var table = new ReportTable("Topology", "Policy", "Mean hops", "Seconds", "Processor seconds");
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
        table.row("`" + topology + "`", "`" + policy + "`", result.meanHops(), seconds, cpu / 1e9);
      }
    }
    System.out.println(table.markdown());
    System.out.println((met ? "Met" : "Missed") + ": each in under " + TARGET_SECONDS + " s");
    System.exit(met ? 0 : 1);
  }
}
