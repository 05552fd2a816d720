package org.clockhand.model.network;

import java.util.Locale;
import org.clockhand.model.spec.InputException;
import org.jgrapht.alg.scoring.BetweennessCentrality;

/** Which routers keep the Data that passes them. */
public enum Placement {
  /** Every router on the way down. */
  EVERYWHERE,
  /** Only routers with clients have a cache. */
  EDGE,
  /** Of the routers on the way down, those with the highest betweenness centrality. */
  BETWEENNESS;

  public static Placement named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "everywhere", "universal", "lce" -> EVERYWHERE;
      case "edge" -> EDGE;
      case "betweenness" -> BETWEENNESS;
      default ->
          throw new InputException(
              "There is no placement '%s'. Choose from everywhere, edge and betweenness."
                  .formatted(name));
    };
  }

  boolean hasCache(Topology.Router router) {
    return this != EDGE || router.clients();
  }

  /** A rank for each router: of the caches on a way down, those of the highest rank store. */
  float[] ranks(Topology topology) {
    float[] ranks = new float[topology.routers().size()];
    if (this == BETWEENNESS) {
      // As floats, so that equal scores tie in whichever order their terms were added.
      new BetweennessCentrality<>(topology.graph())
          .getScores()
          .forEach((router, score) -> ranks[router] = score.floatValue());
    }
    return ranks;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
