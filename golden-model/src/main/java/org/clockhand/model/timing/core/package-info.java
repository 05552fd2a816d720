/** What a core answers, and when; and the owners under which a core or its hand is run alone. */
@NullMarked
package org.clockhand.model.timing.core;

import org.jspecify.annotations.NullMarked;
