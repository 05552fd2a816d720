/**
 * The hardware DSL. A circuit is a {@link org.clockhand.rtl.hdl.Component} whose constructor
 * declares signals and says how they are driven.
 */
@NullMarked
package org.clockhand.rtl.hdl;

import org.jspecify.annotations.NullMarked;
