package org.clockhand.rtl.formal;

import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Signal;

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
      Probe policy,
      Request served,
      PortClaims ports,
      Contents buffered,
      Signal mayRefuse) {
    Response response =
        Response.of(ports.spec, policy.wire("rsp_valid"), field -> policy.wire("rsp_" + field));
    Signal taken = policy.wire("rsp_ready");
    Contents contents =
        Contents.follow(claims.in, "inner_", ports.spec, ports.anyKey, taken, served, response);
    Signal answers = response.valid().and(taken);
    claims.contract(
        "answers_rightly",
        answers.implies(contents.allows(served, response, ports.anyKey, mayRefuse)),
        contents.after(served, response).holdsOnce(ports.anyKey));
    claims.lemma("responses_tell_the_keys", buffered.canonical().eq(contents.canonical()));
    return contents;
  }
}
