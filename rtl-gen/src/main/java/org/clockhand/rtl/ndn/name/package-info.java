/** The keyed hash of a name. */
@NullMarked
package org.clockhand.rtl.ndn.name;

import org.jspecify.annotations.NullMarked;
