/**
 * The terms in which properties are stated, and what is claimed of every engine's ports.
 *
 * <p>Each lemma lies beside the hardware that it is about. Properties follow one key that the
 * prover picks freely, so they hold for every key. A lemma about every cell is likewise proved of
 * one, and then leaned on for all. The proof has two halves:
 *
 * <ul>
 *   <li>The index is proved by induction over one cycle. Lemmas speak of it as it will be once the
 *       keys under way have landed. They say that cells and keys point at each other, and that each
 *       stage of a look-up is either true of the tables or marked stale. They lean on a contract,
 *       which says that the core's answers name fit positions, in time.
 *   <li>That contract is proved by induction over the core's own lemmas, with everything that
 *       depends on keys cut to free inputs.
 * </ul>
 *
 * <p>Each half leans on the other only as far as {@link org.clockhand.rtl.formal.Claim.Role} shows
 * to be free of circles. If any step does not close, nothing is called proved, and every property
 * is searched up to the depth. For a ghost hit in CAR and Compact CAR, the cover is given its
 * requests.
 */
@NullMarked
package org.clockhand.rtl.formal;

import org.jspecify.annotations.NullMarked;
