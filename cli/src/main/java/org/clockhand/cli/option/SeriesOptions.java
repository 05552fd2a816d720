package org.clockhand.cli.option;

import static org.clockhand.model.io.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FilenameUtils;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.ResultFormat;
import org.clockhand.cli.output.Row;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.sim.Sweep;
import org.clockhand.model.sim.SweepResult;
import org.clockhand.model.sim.Window;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Page;
import org.clockhand.studies.report.Plot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for a sweep's time series. */
public final class SeriesOptions {
  private static final long DEFAULT_WINDOW = 10_000;

  @Option(
      names = "--series",
      paramLabel = "FILE",
      description = "Write hit ratio and p or m_h over time: as CSV, or by name as .json or .html.")
  @Nullable Path file;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "Requests for each point of the series (default: " + DEFAULT_WINDOW + ").")
  @Nullable Long window;

  public void configure(Sweep sweep, @Nullable Path trace) {
    OutputFiles.check(Arrays.asList(trace), Arrays.asList(file));
    if (file != null) {
      sweep.window(window == null ? DEFAULT_WINDOW : window);
    } else if (window != null) {
      throw new InputException("--window shapes a time series. Add --series FILE.");
    }
  }

  public void write(Source source, List<SweepResult> results) {
    if (file != null) {
      WholeFile.write(
          file,
          switch (FilenameUtils.getExtension(file.toString()).toLowerCase(Locale.ROOT)) {
            case "html" -> page(source, results).html();
            case "json" -> ResultFormat.JSON.render(rows(results));
            default -> ResultFormat.CSV.render(rows(results));
          });
    }
  }

  private static List<Row> rows(List<SweepResult> results) {
    List<Row> rows = new ArrayList<>();
    for (SweepResult result : results) {
      for (Window point : result.series()) {
        rows.add(
            new Row()
                .put("policy", result.totals().policy().text())
                .put("entries", result.totals().entries())
                .put("end", point.end())
                .put("requests", point.requests())
                .put("hits", point.hits())
                .put("hit_ratio", point.hitRatio())
                .put("target", point.target()));
      }
    }
    return rows;
  }

  private static Page page(Source source, List<SweepResult> results) {
    Page page = new Page("Hit ratio over time").code(source.name());
    for (int entries : results.stream().map(r -> r.totals().entries()).distinct().toList()) {
      Axis time = Axis.linear("Requests");
      Plot hits = Plot.lines("Hit ratio in each window", time, Axis.linear("Hit ratio"));
      Plot targets = Plot.lines("The adaptive target, p or m_h", time, Axis.linear("Entries"));
      for (SweepResult result : results) {
        String name = result.totals().policy().text();
        for (Window point :
            result.totals().entries() == entries ? result.series() : List.<Window>of()) {
          hits.add(name, (double) point.end(), point.hitRatio());
          // A policy without a target stays in the legend, so that the colours agree.
          double target = point.target().isPresent() ? point.target().getAsInt() : Double.NaN;
          targets.add(name, (double) point.end(), target);
        }
      }
      page.heading(format("%,d entries", entries)).charts(List.of(hits, targets));
    }
    return page;
  }
}
