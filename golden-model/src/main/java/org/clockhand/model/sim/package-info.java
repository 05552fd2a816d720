/** Runs the policy models over a source of requests. */
@NullMarked
package org.clockhand.model.sim;

import org.jspecify.annotations.NullMarked;
