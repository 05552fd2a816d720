/** The harness around a content store, and what it is sent. */
@NullMarked
package org.clockhand.testbench.ndn.bench;

import org.jspecify.annotations.NullMarked;
