package org.clockhand.model.policy.cush;

import org.clockhand.model.timing.core.Overlap;
import java.util.function.Consumer;
import org.clockhand.model.timing.core.Answer;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.Words;

/**
 * A hand takes a cycle for each word that it leaves in vain, and for each promotion. A position
 * that was never used takes one to get its colour, and a ghost keeps the hands still for one.
 */
final class CushPlusTiming extends CoreTiming implements CushPlus.Listener {
  private final CushPlus plus;
  
private int delay;


/** That look takes a cycle at the start of the next search. */
private boolean owesLook;

 private boolean revived;

  CushPlusTiming(CushPlus plus) {
    super(plus);
    this.plus = plus;
  }

  @Override
  public int admit(long key, Consumer<Answer> owner) {
    long ghostHitsBefore = plus.ghostHits();
int placesBefore = plus.placesUsed();
delay = 0;
plus.store(key);
revived = plus.ghostHits() != ghostHitsBefore;
owner.accept(admission(delay));
return plus.placesUsed() - placesBefore;
}

@Override
public Overlap overlap() {
return revived ? Overlap.USES : Overlap.ANYTHING;
  }

  @Override
  public void swept(int start, int count) {
    delay += Words.entered(start, count, plus.entries()) + (owesLook ? 1 : 0); owesLook = false;
  }

  @Override
  public void promoted() {
    delay++; }

@Override
public void looksAtNextWord() { owesLook = true; }
}
