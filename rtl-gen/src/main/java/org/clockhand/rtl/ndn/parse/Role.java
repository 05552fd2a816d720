package org.clockhand.rtl.ndn.parse;

/**
 * What an element is to the content store. From {@link #CAN_BE_PREFIX} on, these are in the order
 * in which the elements must come, with those inside an element straight after it.
 */
enum Role {
  IGNORED,
  FORBIDDEN,
  LP_PACKET,
  /** Only its place among the link's fields matters. */
  LINK_FIELD,
  FRAG_INDEX,
  FRAG_COUNT,
  PIT_TOKEN,
  CACHE_POLICY,
  CACHE_POLICY_TYPE,
  CONGESTION_MARK,
  ACK,
  TX_SEQUENCE,
  NON_DISCOVERY,
  PREFIX_ANNOUNCEMENT,
  FRAGMENT,
  INTEREST,
  DATA,
  NAME,
  /** The first of the packet's name, or the one in a FinalBlockId. */
  COMPONENT,
  IMPLICIT_DIGEST,
  PARAMETERS_DIGEST,
  HINT_NAME,
  KEY_NAME,
  KEY_DIGEST,
  SIGNATURE_NONCE,

  CAN_BE_PREFIX,
  MUST_BE_FRESH,
  FORWARDING_HINT,
  NONCE,
  LIFETIME,
  HOP_LIMIT,
  PARAMETERS,

  META_INFO,
  CONTENT_TYPE,
  FRESHNESS_PERIOD,
  FINAL_BLOCK_ID,
  /** Anything else in a MetaInfo, after which nothing there counts. It alone may be repeated. */
  META_EXTRA,
  CONTENT,
  SIGNATURE_INFO,
  SIGNATURE_TYPE,
  KEY_LOCATOR,
  SIGNATURE_VALUE
}
