package org.clockhand.rtl.policy.chunk;

import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.Contents;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.formal.TrackedRequest;
import org.clockhand.rtl.formal.TrackedResponse;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/**
 * For OPC and RXI: the port claims once more, before the response buffer. There they are part of
 * the contract, and need not know what the buffer holds.
 */
final class InnerClaims {
  private InnerClaims() {}

  /**
   * Returns the contents after every response so far, buffered or not.
   *
   * @param buffered the same, going by the ports and the buffer
   * @param mayRefuse whether the request being served is one that the key index turned away
   */
  static Contents claim(
      Claims claims,
      StreamOf<Response> responses,
      TrackedRequest served,
      PortClaims ports,
      Contents buffered,
      Signal mayRefuse) {
    TrackedResponse response = TrackedResponse.of(responses.valid(), responses);
    Signal taken = responses.ready();
    Contents contents =
        ports.follower.follow(
            claims.in, "inner_", ports.spec, ports.anyKey, taken, served, response);
    Signal answers = response.valid().and(taken);
    claims.contract(
        "answers_rightly",
        answers.implies(contents.allows(served, response, ports.anyKey, mayRefuse)),
        contents.after(served, response).holdsOnce(ports.anyKey));
    claims.lemma("responses_tell_the_keys", buffered.canonical().eq(contents.canonical()));
    return contents;
  }
}
