/** Self-contained HTML pages with tables and SVG charts. */
@NullMarked
package org.clockhand.cli.report;

import org.jspecify.annotations.NullMarked;
