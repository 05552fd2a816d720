/** The papers' claims, each held against measurements. */
@NullMarked
package org.clockhand.cli.reproduce;

import org.jspecify.annotations.NullMarked;
