package org.clockhand.rtl.policy.cush;

import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.HandPorts.GhostVerdict;
import org.clockhand.model.spec.port.HandPorts.RingAnswer;
import org.clockhand.model.spec.port.HandPorts.RingRequest;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.hdl.StreamOf;

/** Hands that are told, after each victim, whether the newcomer was a ghost. */
abstract class HotAndColdHands extends PartComponent<RingRequest, RingAnswer> {
  final StreamOf<GhostVerdict> verdicts = StreamOf.input(this, HandPorts.VERDICTS);

  HotAndColdHands(PartPorts<RingRequest, RingAnswer> ports) {
    super("hand", ports);
  }
}
