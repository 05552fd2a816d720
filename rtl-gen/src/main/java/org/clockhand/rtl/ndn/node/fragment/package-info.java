/** Puts NDNLPv2 and IPv4 fragments together for a node's content store. */
@NullMarked
package org.clockhand.rtl.ndn.node.fragment;

import org.jspecify.annotations.NullMarked;
