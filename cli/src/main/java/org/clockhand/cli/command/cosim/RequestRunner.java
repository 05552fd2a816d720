package org.clockhand.cli.command.cosim;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.clockhand.cli.command.SimulateCommand;
import org.clockhand.cli.command.cosim.CosimJobs.Report;
import org.clockhand.cli.command.cosim.PartRunner.Given;
import org.clockhand.cli.option.CosimOptions.Job;
import org.clockhand.cli.option.SourceOptions;
import org.clockhand.cli.output.Row;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Failure;
import org.clockhand.testbench.cosim.stimulus.Spool;
import org.clockhand.testbench.tool.Toolbox;

/** Sends requests to engines, cores and units. */
@AutoService(PartRunner.class)
public final class RequestRunner implements PartRunner {
  private static final long DRAWN_REQUESTS = 200_000;

  @Override
  public boolean runs(Part part) {
    return !part.takesPackets();
  }

  @Override
  public List<Report> run(CosimJobs jobs, Given given) {
    jobs.all().forEach(job -> given.packets().applyTo(job.cosim()));
    SourceOptions requests = given.requests();
    if (given.specs().get(0).removes()) {
      requests.removeByDefault();
    }
    Source source = requests.source(given.console());
    boolean isNamed = source.reopenable() && (requests.given() || !given.draws());
    List<String> arguments = isNamed ? requests.arguments() : List.of();
    return Spool.around(
        source,
        given.specs(),
        Toolbox.system().cache(),
        shared -> jobs.run("requests", arguments, i -> run(jobs.all().get(i), shared, given)));
  }

  private static Report run(Job job, Source source, Given given) {
    Long limit = given.requests().limit;
    CosimResult result;
    if (given.requests().given()) {
      result = job.cosim().run(source);
    } else {
      long drawn = Objects.requireNonNullElse(limit, DRAWN_REQUESTS);
      Source plain = given.draws() ? job.stimulus().requests(drawn) : source;
      result = job.cosim().runThoroughly(plain, Objects.requireNonNullElse(limit, Long.MAX_VALUE));
    }
    EngineSpec spec = result.spec();
    Row named = new Row().put("policy", spec.policy()).put("entries", spec.entries());
    return new Report(
        job.withDraws(row(result)).ofHardware(spec),
        Optional.of(causes(named, result)),
        result.warnings(),
        result.failure().map(Failure::report));
  }

  private static Row row(CosimResult result) {
    EngineSpec spec = result.spec();
    Counts counts = result.counts();
    var hits =
        new SimulationResult(
            spec.policy(),
            spec.entries(),
            counts.requests(),
            counts.hits(),
            counts.ghostHits(),
            result.handMoves());
    Row row =
        SimulateCommand.row(hits)
            .put("cycles", counts.cycles())
            .put("cycles_per_request", counts.cyclesPerRequest());
    if (spec.index() == Index.AXI) {
      row.put("bursts_per_request", result.indexBurstsPerRequest());
    }
    return row.put("mismatches", result.passed() ? 0 : 1)
        .detail("key_bits", spec.keyBits())
        .detail("seed", spec.seed())
        .detail("refused", counts.refused())
        .detail("resets", counts.resets())
        .detail("lost_to_reset", counts.lostToReset())
        .detail("worst_latency", counts.worstLatency())
        .detail("cycles_by_cause", causes(new Row(), result))
        .detail("failure", result.failure().map(RequestRunner::row))
        .detail("timed", result.timed());
  }

  private static Row causes(Row row, CosimResult result) {
    result.cyclesByCause().forEach(row::put);
    return row;
  }

  /** Port values are text, because many JSON readers round a number of 64 bits. */
  private static Row row(Failure failure) {
    List<Row> differences =
        failure.differences().stream()
            .map(
                difference ->
                    new Row()
                        .put("port", difference.port())
                        .put("hardware", Long.toUnsignedString(difference.hardware()))
                        .put("model", Long.toUnsignedString(difference.model())))
            .toList();
    return new Row()
        .put("cycle", failure.cycle())
        .put("request", failure.request())
        .put("cause", failure.cause())
        .put("differences", differences)
        .put("wave", failure.wave())
        .put("reproduce", failure.reproduce())
        .put("shrunk", failure.shrunk().map(RequestRunner::row));
  }

  private static Row row(Failure.Shrunk shrunk) {
    return new Row()
        .put("requests", shrunk.requests())
        .put("trace", shrunk.trace())
        .put("reproduce", shrunk.reproduce());
  }
}
