package org.clockhand.testbench.ndn;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Part;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.ndn.check.PassResult;

/**
 * Holds every beat that leaves a content store against its model, and checks the AXI rules in every
 * cycle. A {@link Cosim} carries the settings that an engine has too.
 *
 * <pre>{@code
 * EngineSpec store = EngineSpec.of("clock", 64).withContentStore(ContentStoreShape.DEFAULT);
 * ContentStoreCosim.of(store).run().assertPassed();
 * ContentStoreCosim.of(Cosim.of(store).stall(0.3).strict()).run(Traffic.hostile(20_000)).assertPassed();
 * }</pre>
 */
public final class ContentStoreCosim extends PacketCosim<ContentStoreCosim, ContentStoreResult> {
  private ContentStoreCosim(Cosim settings) {
    super(settings);
    Part part = settings.spec().part();
    if (part.takesFrames()) {
      throw new InputException("A node takes Ethernet frames. Use NodeCosim.");
    }
    if (!part.takesPackets()) {
      throw new InputException(
          "The part '%s' takes no packets. Give a spec from withContentStore, or use Cosim.run."
              .formatted(part));
    }
  }

  /** With the default settings. */
  public static ContentStoreCosim of(EngineSpec store) {
    return of(Cosim.of(store));
  }

  public static ContentStoreCosim of(Cosim settings) {
    return new ContentStoreCosim(settings);
  }

  @Override
  ContentStoreCosim self() {
    return this;
  }

  @Override
  ContentStoreResult resultOf(PassResult counted) {
    return counted.ofStore();
  }
}
