package org.clockhand.rtl.formal;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.SkidBuffer;
import org.clockhand.rtl.hdl.Stream;

/** States all that is claimed of one engine. */
public interface EngineClaims {
  /** An engine as a checker sees it from outside, with the buffer of its second response. */
  record Outside(
      Component checker, EngineSpec spec, Stream requests, Stream responses, SkidBuffer skid) {}

  /**
   * The claims of an engine.
   *
   * @param keyDependent wires that carry all that keys decide. The contract holds whatever they
   *     carry, and is far easier to prove with them cut
   */
  record Stated(List<Claim> claims, List<Signal> keyDependent) {}

  Stated state(Outside engine);
}
