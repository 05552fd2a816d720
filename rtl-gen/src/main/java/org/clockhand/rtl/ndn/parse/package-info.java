/** The TLV parser of the content store. */
@NullMarked
package org.clockhand.rtl.ndn.parse;

import org.jspecify.annotations.NullMarked;
