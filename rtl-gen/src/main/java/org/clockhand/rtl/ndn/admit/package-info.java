/** Lets a content store keep only the Data that was asked for. */
@NullMarked
package org.clockhand.rtl.ndn.admit;

import org.jspecify.annotations.NullMarked;
