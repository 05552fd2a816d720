/** The ports of every part: their names, widths, codes and meanings. */
@NullMarked
package org.clockhand.model.spec.port;

import org.jspecify.annotations.NullMarked;
