package org.clockhand.model.policy.cush;

import static org.assertj.core.api.Assertions.assertThat;

import org.clockhand.model.spec.FlagShape;
import org.junit.jupiter.api.Test;

class GhostFlagsTest {
  @Test
  void aGhostOutlivesOneSwitchButNotTwo() {
    GhostFlags flags = new GhostFlags(FlagShape.of(64, 4, 8, 1));
    flags.add(42);
    flags.switchTables();
    assertThat(flags.contains(42)).isTrue();
    flags.switchTables();
    assertThat(flags.contains(42)).isFalse();
  }
}
