package org.clockhand.model.spec;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SizesTest {
  @Test
  void aMaskOfAnyWidthSetsJustThatManyLowBits() {
    for (int bits = 0; bits <= Long.SIZE; bits++) {
      assertThat(Long.bitCount(Sizes.mask(bits))).isEqualTo(bits);
      assertThat(Long.numberOfLeadingZeros(Sizes.mask(bits))).isEqualTo(Long.SIZE - bits);
    }
  }
}
