/** Puts a content store on the bench, and says what it is sent. */
@NullMarked
package org.clockhand.testbench.ndn.check;

import org.jspecify.annotations.NullMarked;
