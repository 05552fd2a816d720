/** The papers' claims, each held against measurements. */
@NullMarked
package org.clockhand.studies.claims;

import org.jspecify.annotations.NullMarked;
