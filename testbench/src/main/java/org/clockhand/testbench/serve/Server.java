package org.clockhand.testbench.serve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.bench.BenchResult;
import org.clockhand.testbench.cosim.bench.SavedFrame;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.ndn.check.Captures;
import org.clockhand.testbench.ndn.check.LiveNode;

/**
 * Passes datagrams through a node. Only bytes that left its Verilog, and that the model agrees
 * with, are sent on.
 */
public final class Server {
  /** Few enough that the replies to them fit a consumer's socket. */
  private static final int DATAGRAMS_AT_ONCE = 8;

  /**
   * How a run ended.
   *
   * @param counters by the names of their registers. After a mismatch there may be none
   */
  public record Result(
      Map<String, Long> counters, long cycles, Optional<ContentStoreFailure> failure) {}

  private final Cosim design;
  private final Sockets sockets;
  private final DatagramFrames framing;

  /** A node's time must never step back, as the time of day may. */
  private final long startMillis = System.currentTimeMillis();

  private final long startNanos = System.nanoTime();

  public Server(Cosim design, Sockets sockets) {
    this.design = design;
    this.sockets = sockets;
    framing = new DatagramFrames(design.spec().node(), sockets.upstream());
  }

  /** Runs until the sockets are stopped, or until a mismatch. */
  public Result run(Captures captures, Runnable whenReady) {
    try (var node = new LiveNode(design, now())) {
      // That also lets the tables clear after the reset.
      Optional<Map<String, Long>> counters = node.readCounters();
      if (counters.isPresent()) {
        try (var packets = new LiveCapture(captures.packets());
            var replies = new LiveCapture(captures.replies())) {
          whenReady.run();
          counters = serve(node, packets, replies) ? node.readCounters() : Optional.empty();
        }
      }
      BenchResult result = node.finish();
      return new Result(
          counters.orElse(Map.of()), result.cycles(), result.failure().map(node::describe));
    }
  }

  /** Returns false after a mismatch. */
  private boolean serve(LiveNode node, LiveCapture packets, LiveCapture replies) {
    while (true) {
      List<Sockets.Received> received = sockets.receive(DATAGRAMS_AT_ONCE);
      if (received.isEmpty()) {
        return true;
      }
      long now = now();
      for (Sockets.Received datagram : received) {
        for (byte[] frame : framing.framesOf(datagram)) {
          node.add(datagram.side(), now, frame);
          packets.add(now, frame);
        }
      }
      packets.flush();
      Optional<List<SavedFrame>> left = node.play();
      if (left.isEmpty()) {
        return false;
      }
      left.get().stream().filter(Server::isReply).forEach(reply -> replies.add(now, reply.bytes()));
      replies.flush();
      for (SavedFrame frame : left.get()) {
        Side side = frame.sink().equals(Side.UP.out()) ? Side.UP : Side.DOWN;
        framing.datagramOf(side, frame.bytes()).ifPresent(sockets::send);
      }
    }
  }

  private long now() {
    return startMillis + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
  }

  private static boolean isReply(SavedFrame frame) {
    return frame.source().equals(Side.DOWN.in()) && frame.sink().equals(Side.DOWN.out());
  }
}
