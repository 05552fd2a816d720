package org.clockhand.testbench.ndn;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.ndn.check.PassResult;

/**
 * Holds every beat that leaves a node against its model, and its counters too. A {@link Cosim}
 * carries the settings that an engine has too.
 *
 * <pre>{@code
 * EngineSpec node = EngineSpec.of("clock", 64).withNode(NodeShape.DEFAULT);
 * NodeCosim.of(node).run().assertPassed();
 * NodeCosim.of(node).run(NodeTraffic.of(Traffic.of(requests), Framing.UDP_IPV4)).assertPassed();
 * }</pre>
 */
public final class NodeCosim extends PacketCosim<NodeCosim, NodeResult> {
  private NodeCosim(Cosim settings) {
    super(settings);
    if (!settings.spec().part().takesFrames()) {
      throw new InputException(
          "The part '%s' takes no Ethernet frames. Give a spec from withNode."
              .formatted(settings.spec().part()));
    }
  }

  /** With the default settings. */
  public static NodeCosim of(EngineSpec node) {
    return of(Cosim.of(node));
  }

  public static NodeCosim of(Cosim settings) {
    return new NodeCosim(settings);
  }

  @Override
  NodeCosim self() {
    return this;
  }

  @Override
  NodeResult resultOf(PassResult counted) {
    return counted.ofNode();
  }
}
