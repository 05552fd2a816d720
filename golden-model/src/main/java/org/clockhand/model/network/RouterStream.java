package org.clockhand.model.network;

import java.util.ArrayDeque;
import java.util.Queue;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.jspecify.annotations.Nullable;

/** The operations on one router's cache. Reading them drives the network. */
final class RouterStream implements RequestStream {

  private final Topology.Router router;
  private final Network.Pass pass;
  private final Queue<Node.Tapped> waiting = new ArrayDeque<>();
  private boolean reached;
  private boolean ended;

  RouterStream(Topology.Router router, Node node, Network.Pass pass) {
    this.router = router;
    this.pass = pass;
    node.tap(waiting);
  }

  @Override
  public void append(RequestBatch batch, int count) {
    for (int i = 0; i < count && hasMore(); i++) {
      Node.Tapped request = waiting.remove();
      batch.add(request.op(), request.key());
      if (!Double.isNaN(request.time())) {
        batch.setTime(request.time());
      }
    }
  }

  private boolean hasMore() {
    while (waiting.isEmpty() && !ended) {
      ended = !pass.advance();
    }
    reached |= !waiting.isEmpty();
    if (!reached) {
      throw new InputException(
          "No request reached the router '%s'. Choose one between the clients and a server."
              .formatted(router.name()));
    }
    return !waiting.isEmpty();
  }

  @Override
  public @Nullable ChunkLayout chunkLayout() {
    return pass.stream().chunkLayout();
  }

  @Override
  public boolean mayRemove() {
    return pass.stream().mayRemove();
  }

  @Override
  public void close() {
    pass.close();
  }
}
