/** The seam between a policy and a directory, and what all cores and their units share. */
@NullMarked
package org.clockhand.rtl.core;

import org.jspecify.annotations.NullMarked;
