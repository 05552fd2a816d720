/** What each replacement policy decides, with no notion of cycles. */
@NullMarked
package org.clockhand.model.policy;

import org.jspecify.annotations.NullMarked;
