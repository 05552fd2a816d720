/** The NDN content store: the stages that a packet goes through, around an engine. */
@NullMarked
package org.clockhand.rtl.ndn;

import org.jspecify.annotations.NullMarked;
