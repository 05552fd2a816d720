/** What an NDN content store does with each frame, with no word of cycles. */
@NullMarked
package org.clockhand.model.ndn.store;

import org.jspecify.annotations.NullMarked;
