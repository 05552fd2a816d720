/** What a content store understands of NDN packets, and the name hash. */
@NullMarked
package org.clockhand.model.ndn;

import org.jspecify.annotations.NullMarked;
