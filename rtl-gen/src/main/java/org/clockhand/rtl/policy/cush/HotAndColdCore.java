package org.clockhand.rtl.policy.cush;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.core.RingCore;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** A core whose hands are told, after each victim, whether the newcomer was a ghost. */
abstract class HotAndColdCore extends RingCore {
  private static final String HANDS = "The hands";

  HotAndColdCore(EngineSpec spec, String purpose, String latency) {
    super(spec, purpose, latency);
  }

  final <H extends PartComponent> H placeHands(H hand) {
    section(
        HANDS,
        "They find the victim. They then wait for its hash, and are told whether the newcomer was a ghost.");
    return instance("hand", hand);
  }

  /** Gives the hands {@code isGhost} when the victim's hash comes. Returns it as the output. */
  final Signal passVerdicts(PartComponent hand, Signal isGhost) {
    section(HANDS);
    Stream victims = followUp();
    Stream verdicts = hand.followUp();
    Signal ghostHit = status("ghost_hit", isGhost);
    verdicts.valid().set(victims.valid());
    verdicts.field("hit").set(ghostHit);
    victims.ready().set(verdicts.ready());
    return ghostHit;
  }
}
