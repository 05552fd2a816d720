package org.clockhand.model.policy.cush;

import org.clockhand.model.timing.core.Answer;
import java.util.function.Consumer;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.Overlap;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.timing.core.Words;
/**
 * The hot hand takes a cycle for each word that it is in. The cold hand takes one for each leap in
 * search of a word with a stop, and one to claim that stop, unless it could do so earlier. Each use
 * lets its next leap go over one more hot word.
 */
final class CushPlusTiming extends CoreTiming implements CushPlus.Listener {
  private final CushPlus plus;
  private final boolean leaps;
  private int delay;
  private boolean revived;

  /** Whether uses let the cold hand work ahead. */
  private boolean worksAhead;

  /** It has claimed its next stop, if that is in its word. */
  private boolean hasLooked;

  /** The words by which it was behind the policy's hand before its last leap. */
  private int behind;

  /** The hot words that it may have leapt over as it evicted, and that its next leap may. */
  private int lastLeap;

  private int nextLeap;

  /** It left its word as it evicted, and has not been needed since. */
  private boolean hasLeft;

  CushPlusTiming(CushPlus plus, boolean leaps) {
    super(plus);
    this.plus = plus;
    this.leaps = leaps;
  }

  @Override
  public int use(int slot) {
    if (worksAhead) {
      hasLooked = true;
      nextLeap = leaps ? Math.min(plus.entries(), nextLeap + 1) : 0;
    }
    return super.use(slot);
  }

  /** A position that was never used takes a cycle to get its colour. */
  @Override
  public int admit(long key, Consumer<Answer> owner) {
    long ghostHitsBefore = plus.ghostHits();
    int placesBefore = plus.placesUsed();
    delay = 0;
    plus.store(key);
    revived = plus.ghostHits() != ghostHitsBefore;
    worksAhead = plus.evicted() ? !revived : worksAhead;
    owner.accept(admission(delay));
    return plus.placesUsed() - placesBefore;
  }

  @Override
  public Overlap overlap() {
    return revived ? Overlap.USES : Overlap.ANYTHING;
  }

  @Override
  public void coldSwept(int start, int count) {
    int words = Math.max(0, behind + Words.entered(start, count, plus.entries()) - lastLeap);
    if (words > 0) {
      delay += Math.max(1, words - nextLeap);
      nextLeap = 0;
      hasLooked = false;
    }
    delay += hasLooked ? 0 : 1;
    int stop = (start + count - 1) % plus.entries();
    behind = stop % Sizes.WORD == Sizes.WORD - 1 || stop == plus.entries() - 1 ? 1 : 0;
    lastLeap = 0;
    hasLeft = false;
    hasLooked = true;
  }

  /** One cycle to find that the entry was used, and one to write its bits. */
  @Override
  public void promoted() {
    delay += 2;
  }

  @Override
  public void coldHandRanOut() {
    delay++;
    hasLooked = false;
  }

  @Override
  public void coldHandLeftWord(boolean skipsNextWord) {
    behind = skipsNextWord ? 1 : 0;
    lastLeap = nextLeap;
    nextLeap = 0;
    hasLeft = true;
    hasLooked = false;
  }

  /** The cold hand loses all that it did ahead. */
  @Override
  public void hotSwept(int start, int count) {
    delay += 1 + Words.entered(start, count, plus.entries());
    behind = hasLeft ? 1 : behind;
    lastLeap = 0;
    nextLeap = 0;
    hasLooked = false;
  }
}
