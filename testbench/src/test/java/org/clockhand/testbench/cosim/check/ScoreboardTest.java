package org.clockhand.testbench.cosim.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.spec.Op.ACCESS;
import static org.clockhand.model.spec.Op.INSERT;
import static org.clockhand.model.spec.Op.LOOKUP;
import static org.clockhand.model.spec.Op.PROBE;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.clockhand.testbench.cosim.Counts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreboardTest {
  private final Scoreboard scoreboard = new Scoreboard(EngineSpec.of("fifo", 3));
  private long cycle;

  @BeforeEach
  void storeTwoKeys() {
    exchange(ACCESS, 0, "stored", 0, 0);
    exchange(INSERT, -1, "stored", 1, 0);
  }

  private void request(Op op, long key) {
    Pins pins = new Pins();
    pins.reqValid = true;
    pins.reqReady = true;
    pins.reqOp = op;
    pins.reqKey = key;
    scoreboard.observe(cycle++, pins);
  }

  private void respond(String flags, int slot, long evictedKey) {
    Pins pins = new Pins();
    pins.rspValid = true;
    pins.rspReady = !flags.contains("held");
    pins.rspHit = flags.contains("hit");
    pins.rspStored = flags.contains("stored");
    pins.rspGhost = flags.contains("ghost");
    pins.rspEvicted = flags.contains("evicted");
    pins.rspSlot = slot;
    pins.rspEvictedKey = evictedKey;
    scoreboard.observe(cycle++, pins);
  }

  private void exchange(Op op, long key, String flags, int slot, long evictedKey) {
    request(op, key);
    respond(flags, slot, evictedKey);
  }

  private static void assertBreaks(String rule, ThrowingCallable step) {
    assertThatThrownBy(step).isInstanceOf(Violation.class).hasMessageContaining(rule);
  }

  @Test
  void lawfulResponsesAreCounted() {
    exchange(PROBE, -1, "hit", 1, 0);
    exchange(LOOKUP, 7, "", 0, 0);
    exchange(ACCESS, 7, "", 0, 0);
    exchange(ACCESS, 7, "stored", 2, 0);
    exchange(ACCESS, 8, "stored ghost evicted held", 1, -1);
    respond("stored ghost evicted", 1, -1);
    exchange(LOOKUP, -1, "", 0, 0);
    assertThat(scoreboard.counts(0, 0)).isEqualTo(new Counts(8, 1, 1, 1, 0, 0, 0, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "ACCESS, 5, hit, 0, 0, not resident",
    "ACCESS, 0, hit, 2, 0, changed its slot",
    "ACCESS, 0, hit, 1, 0, changed its slot",
    "ACCESS, 0, hit, 3, 0, past the end",
    "LOOKUP, 0, miss, 0, 0, resident key missed",
    "ACCESS, 0, stored, 2, 0, resident key missed",
    "ACCESS, 0, hit stored, 0, 0, hit also stored",
    "LOOKUP, 5, stored, 2, 0, stored its key",
    "PROBE, 5, stored, 2, 0, stored its key",
    "PROBE, 5, miss, 1, 0, rsp_slot is not 0",
    "ACCESS, 0, hit ghost, 0, 0, rsp_ghost is set",
    "ACCESS, 0, hit evicted, 0, 0, rsp_evicted is set",
    "ACCESS, 5, stored, 2, 9, rsp_evicted_key is not 0",
    "ACCESS, 5, stored, 0, 0, not reported as evicted",
    "ACCESS, 5, stored evicted, 0, 0, with a slot free"
  })
  void unlawfulResponseIsNamed(Op op, long key, String flags, int slot, long gone, String rule) {
    assertBreaks(rule, () -> exchange(op, key, flags, slot, gone));
  }

  @Test
  void evictedKeyMustHaveHeldThatSlot() {
    exchange(ACCESS, 7, "stored", 2, 0);
    assertBreaks("slot 2 held key 7", () -> exchange(ACCESS, 8, "stored evicted", 2, -1));
  }

  @Test
  void responsesComeInOrder() {
    request(PROBE, 0);
    request(PROBE, -1);
    assertBreaks("changed its slot", () -> respond("hit", 1, 0));
  }

  @Test
  void responseNeedsARequest() {
    assertBreaks("no request", () -> respond("hit", 0, 0));
  }

  @Test
  void responseHoldsUntilItIsTaken() {
    exchange(PROBE, 0, "hit held", 0, 0);
    assertBreaks("before it was taken", () -> respond("hit", 1, 0));
    assertBreaks("before it was taken", () -> respond("hit", 0, 1));
    assertBreaks("before it was taken", () -> scoreboard.observe(cycle, new Pins()));
  }

  @Test
  void resetForgetsKeysAndRequests() {
    request(ACCESS, 9);
    Pins reset = new Pins();
    reset.rst = true;
    scoreboard.observe(cycle++, reset);
    assertThat(scoreboard.counts(0, 0).lostToReset()).isEqualTo(1);
    assertBreaks("not resident", () -> exchange(PROBE, 0, "hit", 0, 0));
  }

  @Test
  void engineThatNeverAnswersIsGivenUpOn() {
    scoreboard.observe(cycle + 100_000, new Pins());
    assertBreaks("accepted or answered", () -> scoreboard.observe(cycle + 200_000, new Pins()));
    assertBreaks(
        "accepted and not answered",
        () -> {
          for (int i = 0; i < 2_000; i++) {
            request(PROBE, i);
          }
        });
  }
}
