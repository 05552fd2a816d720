package org.clockhand.model.network;

import it.unimi.dsi.fastutil.HashCommon;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;

/** A batch of requests at a time, each with the router of its client and the way to its server. */
final class Demand {
  /** Large, because threads meet after each batch and each refills its processor's cache. */
  private static final int BATCH = 1 << 16;

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final RequestBatch batch = new RequestBatch(BATCH).withSessions();
  private final int[] clientOf = new int[BATCH];
  private final int[] serverOf = new int[BATCH];
  private final int[] clients;
  private final Route[] routes;
  private final long salt;
  private final OpenDownloads downloads = new OpenDownloads();
  private long first;

  Demand(Topology topology, long seed, boolean timed) {
    clients = topology.where(Topology.Router::clients).stream().mapToInt(i -> i).toArray();
    routes =
        topology.where(Topology.Router::server).stream()
            .map(router -> new Route(topology, router))
            .toArray(Route[]::new);
    salt = HashCommon.murmurHash3(seed);
    if (timed) {
      batch.withTimes();
    }
  }

  /** Reads the next batch. False when there is none. */
  boolean advance(RequestStream stream) {
    first += batch.size();
    boolean more = stream.next(batch);
    ChunkLayout layout = stream.chunkLayout();
    for (int i = 0; i < batch.size(); i++) {
      long key = batch.key(i);
      long session = first + i;
      if (batch.hasSessions()) {
        session = batch.session(i);
      } else if (layout != null && layout.bits() > 0) {
        session = downloads.follow(key, layout, session);
      }
      clientOf[i] = clients[pick(session, clients.length)];
      serverOf[i] = pick(~(layout == null ? key : layout.object(key)), routes.length);
    }
    return more;
  }

  private int pick(long number, int choices) {
    long hash = HashCommon.murmurHash3(number * GOLDEN_RATIO + salt) >>> 32;
    return (int) ((hash * choices) >>> 32);
  }

  RequestBatch batch() {
    return batch;
  }

  /** How many requests of the source came before this one. */
  long position(int request) {
    return first + request;
  }

  /** In seconds, or NaN if the source has no times or no policy needs them. */
  double time(int request) {
    return batch.hasTimes() ? batch.time(request) : Double.NaN;
  }

  boolean hasOneServer() {
    return routes.length == 1;
  }

  int client(int request) {
    return clientOf[request];
  }

  Route route(int request) {
    return routes[serverOf[request]];
  }
}
