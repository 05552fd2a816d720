package org.clockhand.rtl.export;

import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;

/** What a data sheet says of how to use each part. */
final class Usage {
  private static final String ENGINE =
      """
      A key goes in; out come hit or miss, the payload slot and the evicted key. An access or an
      insert stores an absent key, an access or a lookup counts as a use, and a probe changes
      nothing. A resident key never changes slot. Payloads stay in your memory.""";

  private static final String REMOVAL =
      """
      A removal frees a resident key's slot, answers as a hit, and leaves no ghost. A free slot is
      used before anything is evicted.""";

  private static final String CORE =
      """
      You keep the names, each at a position. Tell the core when one is used, and ask it for room
      for a newcomer. A use has no answer. A newcomer's last answer is the one with `rsp_admits`, and
      its first may come in the cycle of the request, so `rsp_valid` depends on `req_valid`.
      `req_ready` comes from registers, and is low until the last answer is taken. Only `cush` and
      `cush-plus` take one request in that time, and keep it until they can start on it.""";

  private static final String RING_HAND =
      """
      Only a seek is answered, at the earliest in the cycle of its request. The hand passes up to 32
      entries a cycle. `req_ready` is low while a hand works. In `cush` and `cush-plus` it also
      depends on `req_op` and on the ghosts' verdict; in `clock` it comes from registers.""";

  private static final String LIST_HAND =
      """
      A request can be taken in every cycle. A test is answered in the next. A sweep takes two cycles
      for each word of 32 bits that it visits. `req_ready` follows `rsp_ready` while an answer waits.""";

  private static final String SWAP =
      """
      It keeps the sizes and hands of two lists, and you keep the array. A request is taken when its
      answer is, so `rsp_valid` follows `req_valid` and `req_ready` follows `rsp_ready`.""";

  private static final String HASH_FLAG =
      """
      A request can be taken in every cycle, even one that switches the tables. `req_ready` follows
      `rsp_ready` while an answer waits.""";

  private static final String CONTENT_STORE =
      """
      Send one NDN packet a frame, bare or in an LpPacket. Data that is admitted is stored as it passes. An Interest for
      exactly the name of a stored Data gets that as its reply, and every other frame passes unchanged.
      The content store verifies no signature. Names come from the network:
      give `hash_key` a private random value.""";
  private static final String AXI_MEMORY =
      """
      The memory behind `m_axi` needs %d bytes from address 0, which is %d for each slot. Reset its
      interface with the content store.""";

  private Usage() {}

  private static String contentStore(EngineSpec spec) {
    ContentStoreShape shape = spec.contentStore();
    return shape.payload() == ContentStoreShape.Payload.RAM
        ? CONTENT_STORE
        : CONTENT_STORE
            + "\n"
            + AXI_MEMORY.formatted(shape.payloadBytes(spec.entries()), shape.payloadBytes(1));
  }

  static String of(EngineSpec spec) {
    return switch (spec.part()) {
      case ENGINE -> spec.removes() ? ENGINE + "\n" + REMOVAL : ENGINE;
      case CORE -> CORE;
      case HAND -> CoreShape.of(spec).moves() ? LIST_HAND : RING_HAND;
      case SWAP -> SWAP;
      case HASH_FLAG -> HASH_FLAG;
      case CONTENT_STORE -> contentStore(spec);
    };
  }
}
