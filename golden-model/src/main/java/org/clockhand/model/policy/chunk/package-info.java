/** The policies that read a key as an object and a chunk: OPC and RXI. */
@NullMarked
package org.clockhand.model.policy.chunk;

import org.jspecify.annotations.NullMarked;
