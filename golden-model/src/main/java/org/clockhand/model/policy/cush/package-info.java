/** CUSH and its variant, with their hashed ghosts. */
@NullMarked
package org.clockhand.model.policy.cush;

import org.jspecify.annotations.NullMarked;
