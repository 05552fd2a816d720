package org.clockhand.rtl.ndn.parse;

/** What an element lies in. */
enum Scope {
  FRAME,
  LP_PACKET,
  CACHE_POLICY,
  FRAGMENT,
  /** An Interest or a Data, before its name. */
  HEAD,
  NAME_START,
  NAME,
  /** An Interest or a Data, after its name. */
  BODY,
  FORWARDING_HINT,
  HINT_NAME,
  META_INFO,
  FINAL_BLOCK_ID,
  SIGNATURE_INFO,
  KEY_LOCATOR,
  KEY_NAME
}
