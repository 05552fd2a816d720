/** Works out the separator, the header and the columns of a table, or says why it cannot. */
@NullMarked
package org.clockhand.model.trace.detect;

import org.jspecify.annotations.NullMarked;
