package org.clockhand.model.ndn.traffic;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.cable.CapturedCable;
import org.clockhand.model.ndn.traffic.cable.Neighbours;
import org.clockhand.model.ndn.traffic.cable.WrappedPackets;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.capture.CapturedPackets;

/** The packets of a capture, or those for the requests of any other source. */
record RequestTraffic(Source requests, PacketSizes sizes) implements Traffic {
  @Override
  public FrameStream<Frame> open(EngineSpec store, long seed) {
    ContentStoreShape shape = store.contentStore();
    return open(shape, made -> made, (owner, capture) -> new CapturedFrames(owner, capture, shape));
  }

  @Override
  public FrameStream<NodeEvent> openForNode(EngineSpec node, long seed) {
    return open(
        node.contentStore(),
        made -> new WrappedPackets(made, new Neighbours(Framing.MIXED, node, seed)),
        (owner, capture) -> {
          capture.addPort(node.node().udpPort());
          return new CapturedCable(owner, capture, new Neighbours(Framing.ETHERNET, node, seed));
        });
  }

  private <T> FrameStream<T> open(
      ContentStoreShape shape,
      Function<FrameStream<Frame>, FrameStream<T>> ofRequests,
      BiFunction<RequestStream, CapturedPackets, FrameStream<T>> ofCapture) {
    int nameBytes = sizes.nameBytesIn(shape);
    int dataBytes = sizes.dataBytesIn(shape);
    RequestStream stream = requests.open();
    CapturedPackets capture = stream.capture();
    if (capture == null) {
      return ofRequests.apply(new RequestFrames(stream, shape, nameBytes, dataBytes));
    }
    if (!sizes.equals(PacketSizes.USUAL)) {
      stream.close();
      throw new InputException(
          requests.name() + " has packets of its own. Leave out --name-bytes and --data-bytes.");
    }
    return ofCapture.apply(stream, capture);
  }
}
