package org.clockhand.testbench.ndn;

import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.testbench.cosim.Lint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The smallest, the usual and the largest shapes. */
@Tag("slow")
class ContentStoreLintTest {
  @ParameterizedTest
  @CsvSource({
    "fifo, 1, 64, 1, 32, RAM, 1, ASKED, 1",
    "fifo, 1, 512, 1, 32, AXI, 1, ALL, 1",
    "cush-plus, 1000, 64, 8, 8800, RAM, 48, ASKED, 1024",
    "clock, 3, 512, 8, 1500, RAM, 48, ASKED, 100",
    "compact-car:ghosts=fingerprints, 100, 128, 64, 65000, RAM, 64, ASKED, 3",
    "cush, 2000000, 256, 8, 8800, AXI, 48, ASKED, 1048576"
  })
  void isClean(
      String policy,
      int entries,
      int data,
      int user,
      int bytes,
      ContentStoreShape.Payload payload,
      int counters,
      ContentStoreShape.Admission admission,
      int pending) {
    EngineSpec store =
        EngineSpec.of(policy, entries)
            .withFixedSeed()
            .withContentStore(
                ContentStoreShape.DEFAULT
                    .withDataBits(data)
                    .withUserBits(user)
                    .withMaxPacketBytes(bytes)
                    .withPayload(payload)
                    .withCounterBits(counters)
                    .withAdmission(admission)
                    .withPending(pending));

    Lint.of(Engines.generate(store, "top")).assertClean();
  }

  @ParameterizedTest
  @CsvSource({"clock, 1, 32", "compact-car, 20000000, 8800"})
  void isCleanWithItsRecordsInDram(String policy, int entries, int bytes) {
    ContentStoreShape shape =
        ContentStoreShape.DEFAULT
            .withMaxPacketBytes(bytes)
            .withPayload(ContentStoreShape.Payload.AXI);
    EngineSpec store =
        EngineSpec.of(policy, entries).withFixedSeed().withContentStore(shape).withIndex(Index.AXI);
    Lint.of(Engines.generate(store, "top")).assertClean();
  }
}
