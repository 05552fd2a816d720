/**
 * Prints a circuit as Verilog-2005.
 *
 * <ul>
 *   <li>Wires that obey one condition share an {@code always}, unless a tool would then see a loop.
 *       A chain of more than 200 branches prints as wires, because the tools' parsers cannot go
 *       that deep.
 *   <li>No expression has more than three {@code ?:}, unless it is a table that the bits of one
 *       index choose from. What must be split off is named after what it feeds or comes from.
 *   <li>A word that a name would repeat is said once: the port {@code target_met} of {@code
 *       u_target} is on the wire {@code target_met}.
 *   <li>Constants are folded, and there is no X literal. Unread inputs and bits end in the wire
 *       {@code unused_bits}. A module with a value of more than 8,192 bits turns off {@code
 *       WIDTHCONCAT} for itself.
 * </ul>
 */
@NullMarked
package org.clockhand.rtl.verilog;

import org.jspecify.annotations.NullMarked;
