/** What a core answers, and when. Each policy's own timing lies beside its model. */
@NullMarked
package org.clockhand.model.timing.core;

import org.jspecify.annotations.NullMarked;
