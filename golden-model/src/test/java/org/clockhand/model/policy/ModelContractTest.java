package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ModelContractTest {
  static List<PolicyKind> policies() {
    return PolicyKind.all();
  }

  @ParameterizedTest
  @MethodSource("policies")
  void ourOwnModelsKeepIt(PolicyKind policy) {
    assertThatCode(() -> ModelContract.tryOut(policy)).doesNotThrowAnyException();
  }

  @Test
  void aModelMayRefuseTheSizeOfTheTrial() {
    PolicyKind large =
        Policies.declare(
            "large",
            "Needs many entries",
            setup -> {
              throw new IllegalArgumentException("too few entries");
            });

    assertThatCode(() -> ModelContract.tryOut(large)).doesNotThrowAnyException();
  }

  @Test
  void aModelThatNeverAnswersIsGivenUp() {
    var released = new CompletableFuture<Policy>();
    PolicyKind stuck = Policies.declare("stuck", "Waits", setup -> released.join());

    assertThatThrownBy(() -> ModelContract.tryOut(stuck, Duration.ofMillis(20)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("The model of stuck", "a loop that never ends");
    released.cancel(false);
  }

  @Test
  void aKeyThatIsSaidToBeRemovedMustBeGone() {
    var setup = new CacheSetup(PolicySpec.parse("arc"), 4, 1, ChunkLayout.DEFAULT);
    Policy fifo = Policies.create(PolicySpec.parse("fifo"), 4, 1);
    Policy honest = new CheckedPolicy(fifo, setup);
    Policy keeps =
        new CheckedPolicy(
            new Policy() {
              @Override
              public boolean contains(long key) {
                return fifo.contains(key);
              }

              @Override
              public boolean lookup(long key) {
                return fifo.lookup(key);
              }

              @Override
              public void store(long key) {
                fifo.store(key);
              }

              @Override
              public boolean remove(long key) {
                return true;
              }
            },
            setup);
    honest.store(1);
    keeps.store(2);

    assertThat(honest.remove(1)).isTrue();
    assertThatThrownBy(() -> keeps.remove(2)).hasMessageContaining("did not remove a key");
  }
}
