package org.clockhand.cli.output;

import static org.clockhand.model.io.Text.format;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.clockhand.cli.output.NetworkRows.Grain;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.NetworkResult;
import org.clockhand.model.network.RouterGroup;
import org.clockhand.model.network.RouterResult;
import org.clockhand.model.network.Topology;
import org.clockhand.model.network.Topology.Point;
import org.clockhand.studies.report.Axis;
import org.clockhand.studies.report.Chart;
import org.clockhand.studies.report.Diagram;
import org.clockhand.studies.report.Page;
import org.clockhand.studies.report.Plot;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.studies.report.StackedBars;

/** The page of {@code network}. */
public final class NetworkReport {
  private static final int MOST_ROUTERS_DRAWN = 1024;
  private static final int MOST_DRAWINGS = 12;
  private static final int MOST_LEVELS_APART = 5;

  private final List<NetworkResult> results;
  private final Topology topology;

  public NetworkReport(List<NetworkResult> results) {
    this.results = results;
    topology = results.get(0).topology();
  }

  public String html(String source, String command) {
    Page page =
        new Page("A network of caches")
            .paragraph(
                format(
                    "Topology: %s. Routers: %,d. With clients: %,d. Servers: %,d. Requests: %,d, of %s.",
                    topology.text(),
                    topology.routers().size(),
                    topology.routers().stream().filter(Topology.Router::clients).count(),
                    topology.routers().stream().filter(Topology.Router::server).count(),
                    results.get(0).requests(),
                    source))
            .code(command)
            .table(Row.table(results.stream().map(NetworkReport::summary).toList()))
            .paragraph(
                "The hit ratio is the share of requests that any cache answered. Hops are the links"
                    + " from a client to its answer, and the network load is their sum. The"
                    + " retrieval time is their delay, up and down.");
    if (NetworkRows.differ(results, Caching::entries)) {
      page.charts(
          List.of(
              bySize("Hit ratio by size", "hit ratio", NetworkResult::hitRatio),
              bySize("Hops by size", "mean hops", NetworkResult::meanHops)));
    }
    addDrawings(page.heading("Topology"));
    return page.heading("Levels")
        .paragraph(
            "Routers with clients are level 1, their neighbours level 2, and so on. The hit ratio of"
                + " a level or a router is a share of the requests that reached it.")
        .charts(byLevel())
        .table(hitRatios(Grain.LEVEL))
        .heading("Routers")
        .table(hitRatios(Grain.ROUTER))
        .html();
  }

  private static Row summary(NetworkResult result) {
    return new Row()
        .put("Policy", result.caching().policy())
        .put("Entries", result.caching().entries())
        .put("Placement", result.caching().placement())
        .put("Hit ratio", result.hitRatio())
        .put("Mean hops", result.meanHops())
        .put("Network load", result.networkLoad())
        .put("Server load", result.serverLoad())
        .put("Mean retrieval, ms", result.meanRetrievalMs());
  }

  private void addDrawings(Page page) {
    if (topology.routers().size() > MOST_ROUTERS_DRAWN) {
      page.paragraph(format("More than %,d routers are not drawn.", MOST_ROUTERS_DRAWN));
      return;
    }
    List<Point> places = topology.drawing();
    List<NetworkResult> drawn = results.subList(0, Math.min(results.size(), MOST_DRAWINGS));
    double highest =
        drawn.stream()
            .flatMap(result -> result.routers().stream())
            .mapToDouble(RouterResult::hitRatio)
            .filter(ratio -> ratio > 0)
            .max()
            .orElse(1);
    page.paragraph(
            "Point at a router for its name and counts. A hollow one has no cache, or saw no request."
                + (drawn.size() < results.size()
                    ? " The first " + drawn.size() + " networks are drawn."
                    : ""))
        .charts(drawn.stream().map(result -> drawing(result, places, highest)).toList());
  }

  private Diagram drawing(NetworkResult result, List<Point> places, double highest) {
    var diagram =
        new Diagram(
            "Hit ratios of " + NetworkRows.name(result, results),
            List.of("router", "with clients", "with a server"),
            highest);
    for (int i = 0; i < places.size(); i++) {
      RouterResult counts = result.routers().get(i);
      Topology.Router router = counts.router();
      diagram.node(
          new Diagram.Node(
              places.get(i).x(),
              places.get(i).y(),
              router.server() ? 2 : router.clients() ? 1 : 0,
              counts.hitRatio(),
              router.label(),
              format(
                  "%s, level %d: %,d hits in %,d requests",
                  fullName(router), router.level(), counts.hits(), counts.requests())));
    }
    topology.links().forEach(link -> diagram.link(link.from(), link.to()));
    return diagram;
  }

  private List<Chart> byLevel() {
    Plot ratios = Plot.lines("Hit ratio by level", Axis.linear("level"), Axis.linear("hit ratio"));
    var answers = new StackedBars("Who answered the requests", "% of requests");
    for (NetworkResult result : results) {
      String name = NetworkRows.name(result, results);
      List<RouterGroup> levels = result.levels();
      for (int level = 1; level <= levels.size(); level++) {
        RouterGroup group = levels.get(level - 1);
        ratios.add(name, level, group.hitRatio());
        answers.add(
            name,
            level <= MOST_LEVELS_APART ? "level " + level : "higher levels",
            100.0 * group.sum(RouterResult::hits) / result.requests());
      }
      answers.add(name, "servers", 100.0 * result.serverLoad() / result.requests());
    }
    return List.of(ratios, answers);
  }

  private Plot bySize(String title, String unit, ToDoubleFunction<NetworkResult> value) {
    Plot plot = Plot.lines(title, Axis.log("entries of a router"), Axis.linear(unit));
    results.stream()
        .sorted(Comparator.comparingInt(result -> result.caching().entries()))
        .forEach(
            result ->
                plot.add(
                    result.caching().policy() + "/" + result.caching().placement(),
                    result.caching().entries(),
                    value.applyAsDouble(result)));
    return plot;
  }

  private ReportTable hitRatios(Grain grain) {
    List<Row> rows = NetworkRows.hitRatios(results, grain);
    for (int i = 0; grain == Grain.ROUTER && i < rows.size(); i++) {
      rows.get(i).put("router", fullName(topology.routers().get(i)));
    }
    return Row.table(rows);
  }

  private static String fullName(Topology.Router router) {
    return router.name()
        + (router.label().equals(router.name()) ? "" : " (" + router.label() + ")");
  }
}
