package org.clockhand.model.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.clockhand.model.network.Topology.Link;
import org.clockhand.model.network.Topology.Point;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.event.TraversalListenerAdapter;
import org.jgrapht.event.VertexTraversalEvent;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jgrapht.traverse.DepthFirstIterator;

/** Lays a topology out: a line in rows, a narrow tree under its server, and the rest by forces. */
final class Drawing {
  private static final int ROW = 10;
  private static final int MOST_LEAVES_IN_A_ROW = 16;
  private static final int MOST_ITERATIONS = 400;
  private static final int MOVES = 50_000;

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
    if (!hasNoCycle) {
      return tree.byForces(tree.onACircle());
    }
    float[] ranks = Placement.BETWEENNESS.ranks(topology);
    int centre =
        IntStream.range(0, ranks.length).reduce((a, b) -> ranks[b] > ranks[a] ? b : a).orElse(0);
    return tree.byForces(new Drawing(graph, centre).inRings());
  }

  private Point inRows(int router) {
    if (leaves > 1) {
      return new Point(across[router], 1.5 * depth[router]);
    }
    int place = size - 1 - depth[router];
    int row = place / ROW;
    return new Point(row % 2 == 0 ? place % ROW : ROW - 1 - place % ROW, 1.5 * row);
  }

  /** Round the root, so that no links of a tree cross. */
  private List<Point2D> inRings() {
    return IntStream.range(0, size).mapToObj(i -> polar(depth[i], across[i] / leaves)).toList();
  }

  /** In the order in which a depth-first walk leaves them, so that a ring has no twist. */
  private List<Point2D> onACircle() {
    List<Integer> order = new ArrayList<>();
    var walk = new DepthFirstIterator<>(graph, 0);
    walk.addTraversalListener(
        new TraversalListenerAdapter<>() {
          @Override
          public void vertexFinished(VertexTraversalEvent<Integer> event) {
            order.add(event.getVertex());
          }
        });
    walk.forEachRemaining(router -> {});
    return IntStream.range(0, size)
        .mapToObj(router -> polar(Math.sqrt(size), (double) order.indexOf(router) / size))
        .toList();
  }

  private static Point2D polar(double radius, double turns) {
    double angle = 2 * Math.PI * turns;
    return Point2D.of(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  /** Far repulsion untangles the routers, and then near repulsion spreads them evenly. */
  private List<Point> byForces(List<Point2D> start) {
    double side = 10.0 * size;
    var model = new MapLayoutModel2D<Integer>(Box2D.of(-side / 2, -side / 2, side, side));
    IntStream.range(0, size).forEach(router -> model.put(router, start.get(router)));
    relax(model, 1, distance -> 1 / distance);
    relax(model, 0.4, distance -> 2 / (distance * distance * distance));
    return IntStream.range(0, size)
        .mapToObj(model::get)
        .map(point -> new Point(point.getX(), point.getY()))
        .toList();
  }

  private void relax(MapLayoutModel2D<Integer> model, double firstStep, DoubleUnaryOperator push) {
    var forces =
        new FRLayoutAlgorithm2D<Integer, Link>(
            Math.min(MOST_ITERATIONS, MOVES / size),
            1,
            (unused, steps) -> (step, all) -> firstStep * (all - step) / all,
            new Random(1)) {
          @Override
          protected double attractiveForce(double distance) {
            return distance * distance;
          }

          @Override
          protected double repulsiveForce(double distance) {
            return push.applyAsDouble(distance);
          }
        };
    forces.setInitializer(model::get);
    forces.layout(graph, model);
  }
}
