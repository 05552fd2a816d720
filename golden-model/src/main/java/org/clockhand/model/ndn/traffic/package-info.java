/** Frames for a content store: from a capture, made from requests, or hostile. */
@NullMarked
package org.clockhand.model.ndn.traffic;

import org.jspecify.annotations.NullMarked;
