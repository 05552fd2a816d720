/**
 * The directory, which finds keys and carries out a core's answers.
 *
 * <p>Every RAM has one read port and one write port, so clashes cost a cycle and are made rare.
 * Keys lie in 8 banks in a dense index and in 2 in others, or half as many among ghost keys; few
 * keys are kept twice instead. Each way of each table has a RAM of its own, and in a small index a
 * new key avoids the way of the last victim.
 */
@NullMarked
package org.clockhand.rtl.directory;

import org.jspecify.annotations.NullMarked;
