package org.clockhand.testbench.ndn.check;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.check.Driver;
import org.clockhand.testbench.cosim.check.PartCheck;
import org.clockhand.testbench.cosim.check.PartCheck.Feature;
import org.clockhand.testbench.cosim.check.RequestPlan;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/** A content store or a node runs on the bench, at its own pace. */
@AutoService(PartCheck.class)
public final class ContentStoreCheck implements PartCheck {
  @Override
  public boolean checks(Part part) {
    return part.takesPackets();
  }

  @Override
  public CycleLayout layout(EngineSpec spec, Rtl rtl) {
    return StorePass.bench(
            spec,
            PayloadMemory.USUAL,
            MemoryFaults.NONE,
            Optional.empty(),
            new byte[0],
            new Stimulus.Noise(0, 0, 0))
        .layout();
  }

  @Override
  public Driver start(RequestPlan plan, Source requests, ExternalSimulator hardware) {
    throw refusal(Feature.REQUESTS);
  }

  @Override
  public void require(Feature feature) {
    throw refusal(feature);
  }

  @Override
  public List<Object> arguments(EngineSpec spec) {
    ContentStoreShape shape = spec.contentStore();
    List<Object> words = new ArrayList<>(PartCheck.super.arguments(spec));
    words.addAll(List.of("--data-bits", shape.dataBits()));
    NodeShape node = spec.node();
    words.addAll(
        spec.part().takesFrames()
            ? List.of(
                "--udp-port",
                node.udpPort(),
                "--mtu",
                node.mtu(),
                "--reassemblies",
                node.reassemblies())
            : List.of("--user-bits", shape.userBits()));
    words.addAll(List.of("--max-packet-bytes", shape.maxPacketBytes()));
    words.addAll(List.of("--payload", shape.payload(), "--counters", shape.counterBits()));
    words.addAll(List.of("--admit", shape.admission()));
    if (shape.admission() == ContentStoreShape.Admission.ASKED) {
      words.addAll(List.of("--pending", shape.pending()));
    }
    return words;
  }

  private static InputException refusal(Feature feature) {
    return new InputException(
        switch (feature) {
          case REQUESTS ->
              "A content store takes packets, not requests. Use ContentStoreCosim.of(cosim).run(Traffic.of(source)), or NodeCosim for a node.";
          case SHRINK ->
              "A run with packets cannot be shrunk. Leave out --shrink, and look for an early failure with --seeds and a small --limit.";
          case TIMED, UNTIMED ->
              "A run with packets is always checked beat by beat, whatever the cycle. Leave out --%s."
                  .formatted(feature.name().toLowerCase(Locale.ROOT));
        });
  }
}
