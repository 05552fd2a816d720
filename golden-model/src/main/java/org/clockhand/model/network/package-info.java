/** Networks of routers, in which a cache sees only the misses of those below it. */
@NullMarked
package org.clockhand.model.network;

import org.jspecify.annotations.NullMarked;
