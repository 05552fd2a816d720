package org.clockhand.cli.command.cosim;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.clockhand.cli.command.cosim.CosimJobs.Report;
import org.clockhand.cli.command.cosim.PartRunner.Given;
import org.clockhand.cli.option.CosimOptions.Job;
import org.clockhand.cli.output.Row;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Part;
import org.clockhand.testbench.ndn.ContentStoreCounts;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.ndn.NodeCounts;
import org.clockhand.testbench.ndn.PacketCosim;
import org.clockhand.testbench.ndn.PacketCounts;
import org.clockhand.testbench.ndn.PacketResult;
import org.clockhand.testbench.ndn.TrafficPlan;

/** Sends packets to content stores, and frames to nodes. */
@AutoService(PartRunner.class)
public final class ContentStoreRunner implements PartRunner {
  @Override
  public boolean runs(Part part) {
    return part.takesPackets();
  }

  @Override
  public List<Report> run(CosimJobs jobs, Given given) {
    Part part = given.specs().get(0).part();
    var chosen = given.packets().traffic(part, given.requests(), given.draws(), given.console());
    List<PacketCosim<?, ?>> stores =
        jobs.all().stream().<PacketCosim<?, ?>>map(given.packets()::cosim).toList();
    return jobs.run(
        "frames", chosen.arguments(), i -> run(jobs.all().get(i), stores.get(i), chosen.traffic()));
  }

  private static Report run(Job job, PacketCosim<?, ?> store, TrafficPlan traffic) {
    PacketResult result = store.run(traffic);
    Row row = job.withDraws(row(result));
    EngineSpec spec = result.spec();
    if (spec.contentStore().payload() == ContentStoreShape.Payload.AXI
        || spec.index() == Index.AXI) {
      row.detail("memory_latency", store.memoryLatency())
          .detail("memory_error_share", store.memoryErrors());
    }
    return new Report(
        row.ofHardware(spec),
        Optional.empty(),
        result.warnings(),
        result.failure().map(ContentStoreFailure::report));
  }

  private static Row row(PacketResult result) {
    EngineSpec spec = result.spec();
    PacketCounts counts = result.counts();
    Row row =
        new Row()
            .put("policy", spec.policy())
            .put("entries", spec.entries())
            .put("frames", counts.frames())
            .put("interests", counts.interests())
            .put("data", counts.data())
            .put("hits", counts.hits())
            .put("cycles", counts.cycles())
            .put("beat_use", counts.beatUse())
            .put("mismatches", result.passed() ? 0 : 1)
            .detail("key_bits", spec.keyBits())
            .detail("seed", spec.seed())
            .detail("stores", counts.stores())
            .detail("evictions", counts.evictions())
            .detail("memory_errors", counts.memoryErrors())
            .detail("resets", counts.resets());
    if (counts instanceof ContentStoreCounts store) {
      row.detail("in_beats", store.inBeats())
          .detail("reply_beats", store.replyBeats())
          .detail("pass_beats", store.passBeats());
    } else if (counts instanceof NodeCounts node) {
      node.link()
          .forEach((counter, count) -> row.detail(counter.name().toLowerCase(Locale.ROOT), count));
      node.beats().forEach((stream, beats) -> row.detail(stream + "_beats", beats));
    }
    return row.detail("longest_stall", counts.longestStall())
        .detail("left_out", result.leftOut())
        .detail("not_stored", result.notStored().total())
        .detail("failure", result.failure().map(ContentStoreRunner::row));
  }

  public static Row row(ContentStoreFailure failure) {
    return new Row()
        .put("cycle", failure.cycle())
        .put("frame", failure.frame())
        .put("cause", failure.cause())
        .put("wave", failure.wave())
        .put("reproduce", failure.reproduce());
  }
}
