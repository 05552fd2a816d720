package org.clockhand.model.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.clockhand.model.network.Topology.Link;
import org.clockhand.model.network.Topology.Point;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.traverse.BreadthFirstIterator;

/** Lays a topology out: a line in rows, a narrow tree under its server, and the rest by forces. */
final class Drawing {
  private static final int ROW = 10;
  private static final int MOST_LEAVES_IN_A_ROW = 16;
  private static final int ITERATIONS = 200;

  private final Graph<Integer, Link> graph;
  private final int size;
  private final int[] depth;

  /** A router's place across a spanning tree, counted in leaves. */
  private final double[] across;

  private final int leaves;

  private Drawing(Graph<Integer, Link> graph, int root) {
    this.graph = graph;
    size = graph.vertexSet().size();
    depth = new int[size];
    across = new double[size];
    var walk = new BreadthFirstIterator<>(graph, root);
    List<Integer> order = new ArrayList<>();
    walk.forEachRemaining(order::add);
    int[] width = new int[size];
    for (int i = size - 1; i >= 0; i--) {
      int router = order.get(i);
      width[router] = Math.max(1, width[router]);
      if (i > 0) {
        width[requireNonNull(walk.getParent(router))] += width[router];
      }
    }
    leaves = width[root];
    int[] nextFree = new int[size];
    for (int router : order) {
      depth[router] = walk.getDepth(router);
      if (router != root) {
        int parent = requireNonNull(walk.getParent(router));
        nextFree[router] = nextFree[parent];
        nextFree[parent] += width[router];
      }
      across[router] = nextFree[router] + width[router] / 2.0;
    }
  }

  static List<Point> of(Topology topology) {
    Graph<Integer, Link> graph = topology.graph();
    var tree = new Drawing(graph, topology.where(Topology.Router::server).get(0));
    boolean hasNoCycle = graph.edgeSet().size() < tree.size;
    if (hasNoCycle && tree.leaves <= MOST_LEAVES_IN_A_ROW) {
      return IntStream.range(0, tree.size).mapToObj(tree::inRows).toList();
    }
    float[] ranks = Placement.BETWEENNESS.ranks(topology);
    int centre =
        IntStream.range(0, ranks.length).reduce((a, b) -> ranks[b] > ranks[a] ? b : a).orElse(0);
    return new Drawing(graph, centre).byForces();
  }

  private Point inRows(int router) {
    if (leaves > 1) {
      return new Point(across[router], 1.5 * depth[router]);
    }
    int place = size - 1 - depth[router];
    int row = place / ROW;
    return new Point(row % 2 == 0 ? place % ROW : ROW - 1 - place % ROW, 1.5 * row);
  }

  /** Starts from rings round the centre, where no links of the spanning tree cross. */
  private List<Point> byForces() {
    double side = 4.0 * size;
    var forces =
        new FRLayoutAlgorithm2D<Integer, Link>(
            ITERATIONS,
            Math.sqrt(size) / side / 2,
            (unused, steps) -> (step, all) -> 0.3 * (all - step) / all,
            new Random(1));
    forces.setInitializer(
        router -> {
          double angle = 2 * Math.PI * across[router] / leaves;
          return Point2D.of(depth[router] * Math.cos(angle), depth[router] * Math.sin(angle));
        });
    var model = new MapLayoutModel2D<Integer>(Box2D.of(-side / 2, -side / 2, side, side));
    forces.layout(graph, model);
    return IntStream.range(0, size)
        .mapToObj(model::get)
        .map(point -> new Point(point.getX(), point.getY()))
        .toList();
  }
}
