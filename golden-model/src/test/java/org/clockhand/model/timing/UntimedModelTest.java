package org.clockhand.model.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UntimedModelTest {
  /** The response's hit, slot, stored and evicted. */
  private static List<Object> answer(UntimedModel model, Op op, long key) {
    var pins = new Pins();
    model.answer(op, key, 0, false, pins);
    return List.of(pins.rspHit, pins.rspSlot, pins.rspStored, pins.rspEvicted);
  }

  @Test
  void aRemovalNamesTheSlotThatItFrees() {
    var model = new UntimedModel(EngineSpec.of("clock", 4).withRemoval());
    for (long key = 0; key < 4; key++) {
      answer(model, Op.ACCESS, key);
    }
    assertThat(answer(model, Op.REMOVE, 2)).containsExactly(true, 2, false, false);
    assertThat(answer(model, Op.REMOVE, 2)).containsExactly(false, 0, false, false);
    assertThat(answer(model, Op.ACCESS, 9)).containsExactly(false, 2, true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"opc", "rxi"})
  void aChunkPolicyRefusesARemoval(String policy) {
    var model = new UntimedModel(EngineSpec.of(policy, 64));
    assertThatThrownBy(() -> answer(model, Op.REMOVE, 0))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(policy + " cannot remove keys");
  }
}
