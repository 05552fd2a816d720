package org.clockhand.rtl.formal;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** States all that is claimed of one engine. */
public interface EngineClaims {
  /** An engine as a checker sees it from outside, with the buffer of its second response. */
  record Outside(
      Component checker,
      EngineSpec spec,
      StreamOf<Request> requests,
      StreamOf<Response> responses,
      Skid skid) {}

  /** That buffer: whether it holds a response, and what it offers. */
  record Skid(Signal holds, StreamOf<Response> out) {}

  /**
   * The claims of an engine.
   *
   * @param keyDependent wires that carry all that keys decide. The contract holds whatever they
   *     carry, and is far easier to prove with them cut
   */
  record Stated(List<Claim> claims, List<Signal> keyDependent) {}

  Stated state(Outside engine);
}
