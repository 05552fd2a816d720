package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.ndn.ContentStore;

/** Puts an engine into a content store. */
public final class ContentStores {
  private ContentStores() {}

  public static ContentStore elaborate(EngineSpec spec) {
    Engine engine = Engines.elaborate(spec.withPart(Part.ENGINE));
    return new ContentStore(spec, new ContentStore.Keys(engine, engine.requests, engine.responses));
  }
}
