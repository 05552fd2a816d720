/** NDN's encoding: its elements, their type numbers, and names as text. */
@NullMarked
package org.clockhand.model.tlv;

import org.jspecify.annotations.NullMarked;
