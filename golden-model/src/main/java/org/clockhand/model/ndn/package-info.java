/** NDN packets: their encoding, what a content store understands of them, and the name hash. */
@NullMarked
package org.clockhand.model.ndn;

import org.jspecify.annotations.NullMarked;
