/** The tables and lists that several policies are built from. */
@NullMarked
package org.clockhand.model.policy.container;

import org.jspecify.annotations.NullMarked;
