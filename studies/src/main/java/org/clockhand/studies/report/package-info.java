/** Self-contained HTML pages with tables and SVG charts. */
@NullMarked
package org.clockhand.studies.report;

import org.jspecify.annotations.NullMarked;
