package org.clockhand.testbench.cosim.check;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A key's first hexadecimal digit is its object, and the second its chunk. */
class ResidentPrefixesTest {
  private final Residents residents = new ResidentPrefixes(5, new ChunkLayout(4));

  @BeforeEach
  void storeTwoObjects() {
    store(0x10, 0, 0, 0);
    store(0x11, 1, 0, 0);
    store(0x12, 2, 0, 0);
    store(0x20, 3, 0, 0);
  }

  private void store(long key, int slot, long evictedKey, int freed) {
    Pins response = new Pins();
    response.rspStored = true;
    response.rspSlot = slot;
    response.rspEvicted = evictedKey != 0;
    response.rspEvictedKey = evictedKey;
    response.rspFreed = freed;
    residents.apply(Op.ACCESS, key, response);
  }

  @ParameterizedTest
  @CsvSource({
    "0x22, 4, 0, 0, not its object's next",
    "0x21, 4, 0, 1, rsp_freed is not 0",
    "0x21, 2, 0x12, 0, with a slot free",
    "0x21, 1, 0x11, 0, before a later one",
    "0x21, 2, 0x12, 2, not the rest of an object",
    "0x30, 2, 0x12, 1, not the rest of an object",
    "0x30, 4, 0x12, 2, did not hold the slot",
    "0x30, 2, 0, 0, not reported as evicted"
  })
  void objectsToABadStore(long key, int slot, long evictedKey, int freed, String rule) {
    assertThatThrownBy(() -> store(key, slot, evictedKey, freed)).hasMessageContaining(rule);
  }

  @Test
  void anEvictedObjectLeavesWhole() {
    store(0x30, 2, 0x12, 2);
    store(0x31, 1, 0, 0);
    Pins hit = new Pins();
    hit.rspHit = true;
    assertThatThrownBy(() -> residents.apply(Op.PROBE, 0x10, hit))
        .hasMessageContaining("not resident");
  }
}
