package org.clockhand.model.policy.cush;

import java.util.function.Consumer;
import org.clockhand.model.timing.core.Answer;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.Words;

/**
 * Each hand takes a cycle for a word that it leaves in vain. Giving a position its colour takes
 * one, and a promotion has also wasted the cycle in which the entry was found.
 */
final class CushPlusTiming extends CoreTiming implements CushPlus.Listener {
  private final CushPlus plus;
  private int delay;

  CushPlusTiming(CushPlus plus) {
    super(plus);
    this.plus = plus;
  }

  @Override
  public int admit(long key, Consumer<Answer> owner) {
    long coloured = plus.ghostHits() + plus.placesUsed();
    delay = 0;
    plus.store(key);
    owner.accept(admission(delay));
    return (int) (plus.ghostHits() + plus.placesUsed() - coloured);
  }

  @Override
  public void swept(int start, int count) {
    delay += Words.entered(start, count, plus.entries());
  }

  @Override
  public void promoted() {
    delay += 2;
  }
}
