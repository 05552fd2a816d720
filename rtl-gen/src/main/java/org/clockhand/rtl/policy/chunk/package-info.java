/**
 * OPC and RXI, which know objects and chunks and have no core, with their lemmas.
 *
 * <p>OPC indexes objects, so a slot costs only its pointer to the previous chunk, or nothing with a
 * fixed allocation. An object that loses its last chunk stays in the index, empty, until a new one
 * needs its entry. So only a first chunk can be refused.
 *
 * <p>OPC's proofs follow an object. Only its next chunk is stored, and a store that takes one of
 * its slots names its last chunk, unless {@code rsp_freed} counts all the others.
 *
 * <p>An RXI slot holds its key, a link and 64 bits: P, its value, and its file's counts in this
 * window and the last. Two tables hold the counts of all files, resident or not.
 */
@NullMarked
package org.clockhand.rtl.policy.chunk;

import org.jspecify.annotations.NullMarked;
