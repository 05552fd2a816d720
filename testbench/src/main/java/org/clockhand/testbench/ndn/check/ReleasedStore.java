package org.clockhand.testbench.ndn.check;

import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.testbench.cosim.simulator.Rtl;

/** The Verilog of a content store from before it had a table of pending Interests. */
final class ReleasedStore {
  static final String WARNING =
      "This content store admits all Data, even forged, and is checked so. Generate it again for one that stores only what was asked for.";
  static final String ADVICE =
      "This Verilog was generated before the content store's rules were corrected. Generate it again.";

  private static final String HEADER = "unsolicited Data must be dropped before it comes here";

  private ReleasedStore() {}

  /** Any file counts, since a user's own top may stand round the store. */
  static boolean isIn(Rtl rtl) {
    return rtl.files().values().stream()
        .anyMatch(text -> text.replaceAll("\\s*\\R\\s*//\\s*", " ").contains(HEADER));
  }

  static EngineSpec behaviour(EngineSpec spec) {
    return spec.withContentStore(spec.contentStore().withAdmission(Admission.ALL));
  }
}
